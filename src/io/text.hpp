// A file as text: valid UTF-8 whose lines end in LF or CRLF, whatever it was saved as.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/bytes.hpp"

namespace flashover {

class Text {
 public:
  // Throws InputError for a binary file.
  explicit Text(Bytes file, int threads = 1);

  std::string_view view() const { return view_; }
  const Bytes& file() const { return file_; }

  // What was guessed about the encoding, or nothing.
  const std::string& encoding_note() const { return encoding_note_; }

  // Readers know a place by a pointer into view(); lines are counted only for a message.
  std::uint64_t line_of(const char* place) const;
  [[noreturn]] void fail(const char* place, std::string_view cause) const;

 private:
  void replace(std::string_view content);
  void decode_marked_encoding();

  Bytes file_;
  std::string_view view_;
  std::string encoding_note_;
};

// Cuts `text` into runs of whole lines, of a size that suits one task of a parallel loop.
std::vector<std::string_view> split_into_chunks(std::string_view text);

std::uint64_t count_line_feeds(std::string_view text);

}  // namespace flashover
