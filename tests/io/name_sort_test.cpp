// The radix sort of names, against sorting by comparison.
#include "io/name_sort.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <string>
#include <vector>

#include "graph/names.hpp"

namespace flashover {
namespace {

// Each name is one of `stems` and then up to `longest` of `letters`.
void check(const std::vector<std::string>& stems, std::string_view letters, std::size_t longest,
           bool integers) {
  std::mt19937 random(1);
  std::vector<std::string> names(30'000);
  for (std::string& name : names) {
    name = stems[random() % stems.size()];
    for (auto n = 1 + random() % longest; n > 0; --n) name += letters[random() % letters.size()];
  }
  std::vector<std::string_view> expected(names.begin(), names.end());
  std::ranges::sort(expected,
                    [&](auto a, auto b) { return integers ? integer_less(a, b) : a < b; });
  for (const int threads : {1, 3}) {
    std::vector<NameEntry> entries;
    entries.reserve(names.size());
    for (const std::string& name : names) {
      entries.push_back({0, name.data(), static_cast<std::uint32_t>(name.size()), 0});
    }
    integers ? sort_as_integers(entries, threads) : sort_as_text(entries, 0, threads);
    EXPECT_TRUE(std::ranges::equal(entries, expected, {}, &NameEntry::name)) << threads;
  }
}

TEST(NameSort, OrdersTextByBytes) {
  check({""}, "ab0 \xC3\xA9", 12, false);
  check({"http://example.org/user/", "http://example.org/", std::string(300, 'x')}, "ab", 20,
        false);
}

TEST(NameSort, OrdersIntegersByValue) { check({"", "-", "00"}, "0123456789", 24, true); }

}  // namespace
}  // namespace flashover
