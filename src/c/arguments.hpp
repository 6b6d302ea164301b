// From what a C caller passes to what the C++ API takes. What is wrong with it is a UsageError,
// which names `what`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "flashover/methods.hpp"
#include "status.hpp"

namespace flashover::c {

// A caller's struct may be shorter than ours, or longer. A member that a later version adds must
// have 0 for its default: it is what an older library takes for "not given".
void fill_struct(void* theirs, std::size_t their_size, const void* ours, std::size_t our_size);
void read_struct(const void* theirs, void* ours, std::size_t our_size, const char* what);

template <class Struct>
flashover_status initialise(Struct* given, std::size_t size, const Struct& defaults) noexcept {
  return guarded([&] { fill_struct(given, size, &defaults, sizeof defaults); });
}

// The members of `given`, and the defaults for those that it lacks.
template <class Struct>
Struct completed(const Struct* given, Struct defaults, const char* what) {
  if (given != nullptr) read_struct(given, &defaults, sizeof defaults, what);
  return defaults;
}

void check_array(const void* data, std::size_t count, const char* what);

template <class T>
std::span<const T> span_of(const T* data, std::size_t count, const char* what) {
  check_array(static_cast<const void*>(data), count, what);
  return {data, count};
}

// Of flashover_nodes or flashover_numbers.
template <class List>
auto vector_of(const List& list, const char* what) {
  const auto items = span_of(list.data, list.count, what);
  return std::vector(items.begin(), items.end());
}

std::string text_of(const char* text, const char* what);
std::vector<std::string> texts_of(const flashover_strings& texts, const char* what);

// Leaves `target` at its default for null.
inline void take_text(const char* text, std::string& target) {
  if (text != nullptr) target = text;
}

template <class T>
std::optional<T> if_set(T number) {
  if (number == static_cast<T>(FLASHOVER_UNSET)) return std::nullopt;
  return number;
}

void check_range(std::int64_t number, std::int64_t least, std::uint64_t most, const char* what);

template <class Whole>
std::optional<Whole> whole_if_set(std::int64_t number, std::int64_t least, const char* what) {
  if (number == FLASHOVER_UNSET) return std::nullopt;
  check_range(number, least, std::numeric_limits<Whole>::max(), what);
  return static_cast<Whole>(number);
}

Tuning tuning_of(const flashover_tuning& settings, const flashover_nodes& initial = {});

}  // namespace flashover::c
