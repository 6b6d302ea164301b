#include "arguments.hpp"

#include <algorithm>
#include <cstring>

#include "flashover/error.hpp"

namespace flashover::c {
namespace {

// Every versioned struct is a whole number of words, and no member straddles two of them.
void check_struct_size(std::size_t size, const std::string& what) {
  constexpr std::size_t kLargest = 4096;
  if (size > 0 && size <= kLargest && size % sizeof(std::size_t) == 0) return;
  throw UsageError(what + " has the struct_size " + std::to_string(size) +
                   ": pass its sizeof to its *_init function");
}

}  // namespace

void fill_struct(void* theirs, std::size_t their_size, const void* ours, std::size_t our_size) {
  refuse_null(theirs, "the struct");
  check_struct_size(their_size, "the struct");
  std::memset(theirs, 0, their_size);
  std::memcpy(theirs, ours, std::min(their_size, our_size));
  std::memcpy(theirs, &their_size, sizeof their_size);
}

void read_struct(const void* theirs, void* ours, std::size_t our_size, const char* what) {
  std::size_t their_size = 0;
  std::memcpy(&their_size, theirs, sizeof their_size);
  check_struct_size(their_size, what);
  const std::size_t known = std::min(their_size, our_size);
  const std::span unknown(static_cast<const char*>(theirs) + known, their_size - known);
  if (std::ranges::any_of(unknown, [](char byte) { return byte != 0; })) {
    throw UsageError(std::string(what) + " sets a member that version " + flashover_version() +
                     " of the library does not have");
  }
  std::memcpy(ours, theirs, known);
}

void check_array(const void* data, std::size_t count, const char* what) {
  // No memory holds more, so a larger count is a negative one or a stray value.
  constexpr std::uint64_t kMostItems = std::uint64_t{1} << 48;
  if (count == 0 || (data != nullptr && count <= kMostItems)) return;
  throw UsageError(std::string(what) + (data == nullptr ? " is null, and" : "") +
                   " cannot have the count " + std::to_string(count));
}

std::string text_of(const char* text, const char* what) {
  refuse_null(text, what);
  return text;
}

std::vector<std::string> texts_of(const flashover_strings& texts, const char* what) {
  const std::string entry = std::string("an entry of ") + what;
  std::vector<std::string> copies;
  for (const char* text : span_of(texts.data, texts.count, what)) {
    copies.push_back(text_of(text, entry.c_str()));
  }
  return copies;
}

void check_range(std::int64_t number, std::int64_t least, std::uint64_t most, const char* what) {
  const bool is_low = number < least;
  if (!is_low && static_cast<std::uint64_t>(number) <= most) return;
  throw UsageError(std::string(what) + " is " + std::to_string(number) + ", and must be at " +
                   (is_low ? "least " + std::to_string(least) : "most " + std::to_string(most)));
}

Tuning tuning_of(const flashover_tuning& settings, const flashover_nodes& initial) {
  Tuning tuning;
  if (initial.count > 0) tuning.emplace("initial", vector_of(initial, "initial"));
  for (const flashover_setting& setting : span_of(settings.data, settings.count, "tuning")) {
    const std::string name = text_of(setting.name, "a setting's name");
    if (!tuning.emplace(name, text_of(setting.value, "a setting's value")).second) {
      throw UsageError("the setting '" + name + "' is given twice");
    }
  }
  return tuning;
}

}  // namespace flashover::c
