#include "graph/integer_names.hpp"

#include <algorithm>

#include "text/strings.hpp"

namespace flashover {
namespace {

// In runs without a branch, of which the compiler makes vector code.
bool are_all_digits(std::span<const char> letters) {
  constexpr std::size_t kRun = 1024;
  for (std::size_t at = 0; at < letters.size(); at += kRun) {
    unsigned char largest = 0;
    for (const char letter : letters.subspan(at, std::min(kRun, letters.size() - at))) {
      largest = std::max(largest, static_cast<unsigned char>(letter - '0'));
    }
    if (largest > 9) return false;
  }
  return true;
}

}  // namespace

bool are_all_integers(const NodeNames::Arrays& names) {
  if (are_all_digits(names.letters)) return true;
  std::uint64_t begin = 0;
  for (const std::uint64_t end : names.ends) {
    if (!is_integer({names.letters.data() + begin, end - begin})) return false;
    begin = end;
  }
  return true;
}

}  // namespace flashover
