// The bytes of a file or of standard input, mapped where possible, and unpacked if compressed.
#pragma once

#include <string>
#include <string_view>

#include "flashover/progress.hpp"
#include "graph/shared_array.hpp"

namespace flashover {

struct Bytes {
  std::string name;  // As messages call the file.
  SharedArray<char> content;
  bool mapped = false;

  std::string_view view() const { return {content.data(), content.size()}; }

  // Lets the system take back the memory under `part`, which stays readable.
  void release(std::string_view part) const;

  // The same for a part that will be read again, so only where the file is large.
  void release_if_large(std::string_view part) const {
    if (content.size() >= std::size_t{256} << 20) release(part);
  }

  [[noreturn]] void fail(std::string_view cause) const;
};

// `path` is "-" for standard input. Unpacks gzip and zstd, and refuses other archives by name.
Bytes read_bytes(const std::string& path, Progress& progress);

// The second half of read_bytes().
Bytes unpack(Bytes file, Progress& progress);

Bytes copy_bytes(std::string name, std::string_view content);

}  // namespace flashover
