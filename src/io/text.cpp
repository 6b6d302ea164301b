#include "io/text.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <memory>
#include <optional>

#include "flashover/memory.hpp"
#include "io/limits.hpp"
#include "support/parallel.hpp"
#include "text/escape.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kByteOrderMark = "\uFEFF";

// What stands between some bytes and clean text.
enum Flaw : unsigned { kNul = 1, kBareReturn = 2, kNotUtf8 = 4 };

unsigned find_flaws(std::string_view chunk) {
  // Without branches, so that the compiler makes vector code of it.
  unsigned char least = chunk.back();
  unsigned char bits = least;
  unsigned char bare_return = chunk.back() == '\r';
  for (std::size_t i = 0; i + 1 < chunk.size(); ++i) {
    least = std::min<unsigned char>(least, chunk[i]);
    bits |= static_cast<unsigned char>(chunk[i]);
    const unsigned char is_return = chunk[i] == '\r';
    const unsigned char unfed = chunk[i + 1] != '\n';
    bare_return |= is_return & unfed;
  }
  return (least == 0 ? kNul : 0U) | (bare_return != 0 ? kBareReturn : 0U) |
         (bits >= 0x80 && !is_utf8(chunk) ? kNotUtf8 : 0U);
}

const char* marked_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  return nullptr;
}

// Mostly Latin text in UTF-16 has a zero in every other byte.
const char* unmarked_utf16(std::string_view bytes) {
  const std::string_view start = bytes.substr(0, 1024);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0';
  if (std::min(zeros[0], zeros[1]) > 0 || zeros[0] + zeros[1] <= start.size() / 4) return nullptr;
  return zeros[0] == 0 ? "UTF-16LE" : "UTF-16BE";
}

// The encoding that an XML declaration names, in lower case.
std::string declared_encoding(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return {};
  std::string_view rest = bytes.substr(0, std::min<std::size_t>(bytes.find('>'), 200));
  const std::size_t quote = rest.find_first_of("\"'", rest.find("encoding"));
  if (quote == std::string_view::npos) return {};
  rest.remove_prefix(quote + 1);
  return lower_case(rest.substr(0, rest.find_first_of("\"'/")));
}

std::optional<std::string> convert_to_utf8(std::string_view bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  const std::unique_ptr<void, int (*)(iconv_t)> closer(converter, iconv_close);
  std::string text;
  std::array<char, 16384> block{};
  char* in = const_cast<char*>(bytes.data());
  for (std::size_t in_left = bytes.size(); in_left > 0;) {
    char* out = block.data();
    std::size_t out_left = block.size();
    if (iconv(converter, &in, &in_left, &out, &out_left) == SIZE_MAX && errno != E2BIG) {
      return std::nullopt;
    }
    text.append(block.data(), out);
  }
  return text;
}

char32_t from_windows_1252(unsigned char byte) {
  // The rest of the code page agrees with Unicode.
  constexpr std::u16string_view kFrom0x80 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  static_assert(kFrom0x80.size() == 32);
  return byte < 0xA0 ? kFrom0x80[byte - 0x80] : byte;
}

// Decodes byte by byte, which also mends a UTF-8 file that was edited under the code page.
std::string repair(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    std::size_t length = utf8_length(bytes);
    if (length == 0) {
      append_utf8(text, from_windows_1252(bytes.front()));
      length = 1;
    } else if (bytes.front() == '\r') {
      // CR CR LF, from writing CRLF through a text stream, is one line end.
      length = std::min(bytes.find_first_not_of('\r'), bytes.size());
      if (!bytes.substr(length).starts_with('\n')) text.append(length, '\n');
    } else {
      text.append(bytes, 0, length);
    }
    bytes.remove_prefix(length);
  }
  return text;
}

}  // namespace

Text::Text(Bytes file, int threads) : file_(std::move(file)), view_(file_.view()) {
  decode_marked_encoding();
  while (view_.starts_with(kByteOrderMark)) view_.remove_prefix(kByteOrderMark.size());
  if (view_.ends_with('\x1A')) view_.remove_suffix(1);  // The end-of-file mark of DOS.

  const std::vector<std::string_view> chunks = split_into_chunks(view_);
  std::atomic<unsigned> flaws = 0;
  parallel_blocks(threads, chunks.size(), 1, [&](int, std::uint64_t i, std::uint64_t) {
    if ((flaws & kNul) == 0) flaws |= find_flaws(chunks[i]);
    memory_limit() ? file_.release(chunks[i]) : file_.release_if_large(chunks[i]);
  });
  if ((flaws & kNul) != 0) {
    fail(&view_[view_.find('\0')], "a NUL byte: the file is binary or damaged, not text");
  }
  if ((flaws & kNotUtf8) != 0) {
    encoding_note_ =
        "the file is not UTF-8, and was read as Windows-1252; if names look wrong, "
        "save it as UTF-8";
  }
  if (flaws != 0) {
    require_memory(2 * view_.size(), "decoding the file");
    replace(repair(view_));
  }
}

void Text::replace(std::string_view content) {
  file_ = copy_bytes(file_.name, content);
  view_ = file_.view();
}

void Text::decode_marked_encoding() {
  const char* encoding = marked_encoding(view_);
  if (const char* const unmarked = encoding == nullptr ? unmarked_utf16(view_) : nullptr) {
    encoding = unmarked;
    encoding_note_ = fmt::format("the file has no byte-order mark, and was read as {}", encoding);
  }
  const std::string declared = declared_encoding(view_);
  // Editors save as UTF-8 without changing the declaration, so valid UTF-8 outranks it.
  if (!declared.empty() && !declared.starts_with("utf") && !is_utf8(view_)) {
    encoding = declared.c_str();
  }
  if (encoding == nullptr) return;
  require_memory(2 * view_.size(), "decoding the file");
  const auto text = convert_to_utf8(view_, encoding);
  if (!text) file_.fail(fmt::format("cannot decode the file as {}; save it as UTF-8", encoding));
  replace(*text);
}

std::uint64_t Text::line_of(const char* place) const {
  return 1 + count_line_feeds({view_.data(), place});
}

void Text::fail(const char* place, std::string_view cause) const {
  throw InputError(printable(fmt::format("{}, line {}: {}", file_.name, line_of(place), cause)));
}

std::vector<std::string_view> split_into_chunks(std::string_view text) {
  constexpr std::size_t kChunks = 256;
  const std::size_t size = std::max(text.size() / kChunks, std::size_t{128} << 10);
  std::vector<std::string_view> chunks;
  while (!text.empty()) {
    chunks.push_back(text.substr(0, std::min(text.find('\n', size), text.size()) + 1));
    text.remove_prefix(chunks.back().size());
  }
  return chunks;
}

std::uint64_t count_line_feeds(std::string_view text) {
  // Counting a short run in one byte lets the compiler compare a whole vector at a time.
  constexpr std::size_t kRun = 240;
  std::uint64_t total = 0;
  for (; text.size() >= kRun; text.remove_prefix(kRun)) {
    std::uint8_t count = 0;
    for (std::size_t i = 0; i < kRun; ++i) count += text[i] == '\n';
    total += count;
  }
  return total + std::count(text.begin(), text.end(), '\n');
}

}  // namespace flashover
