#include "arguments.hpp"

#include <fmt/core.h>

#define CXXOPTS_NO_REGEX  // Building its expressions takes longer than a small run.
#include <algorithm>
#include <cxxopts.hpp>

#include "flashover/error.hpp"
#include "text/spelling.hpp"
#include "text/strings.hpp"

namespace flashover::cli {
namespace {

constexpr std::string_view kFlagValue = "true";

cxxopts::Options parser_for(const Command& command) {
  cxxopts::Options parser(std::string(command.name));
  parser.allow_unrecognised_options().add_options()(
      "h,help", "", cxxopts::value<std::string>()->implicit_value(""));
  for (const OptionGroup& group : command.groups) {
    for (const Option& option : group.options) {
      const auto value = cxxopts::value<std::string>();
      if (option.value.empty()) value->implicit_value(std::string(kFlagValue));
      const std::string prefix = option.letter != 0 ? std::string{option.letter, ','} : "";
      parser.add_options()(prefix + std::string(option.name), "", value);
    }
  }
  return parser;
}

std::string suggestion_for(const Command& command, std::string_view typed) {
  std::vector<std::string_view> names = {"help"};
  for (const OptionGroup& group : command.groups) {
    for (const Option& option : group.options) names.push_back(option.name);
  }
  const auto nearest = nearest_name(typed, names);
  return nearest ? fmt::format("; did you mean {}?", dashed(*nearest)) : "";
}

[[noreturn]] void refuse_option(const Command& command, std::string_view word) {
  const std::string_view typed = word.substr(0, word.find('='));
  const std::string_view name = typed.substr(std::min(typed.find_first_not_of('-'), typed.size()));
  const bool is_known = std::ranges::any_of(
      commands(), [&](const Command& other) { return option_named(other, name) != nullptr; });
  if (name.size() == 1 && option_named(command, name) != nullptr) {
    throw UsageError(fmt::format("write {} VALUE, not {}", dashed(name), word));
  }
  const std::string suggestion = suggestion_for(command, name);
  if (!is_known || typed != dashed(name)) {
    throw UsageError(fmt::format("unknown option {}{}", typed, suggestion));
  }
  throw UsageError(fmt::format("{} does not apply to '{}'{}", typed, command.name, suggestion));
}

// The parser would take -model for the letters m and o, and write the result to the file "del".
void refuse_single_dashes(const Command& command, std::span<const char* const> words) {
  for (const std::string_view word : words) {
    const std::string_view typed = word.substr(0, word.find('='));
    if (typed.size() > 2 && typed[0] == '-' && option_named(command, typed.substr(1)) != nullptr) {
      refuse_option(command, word);
    }
  }
}

}  // namespace

std::string setting_name(std::string_view option) {
  std::string name(option);
  std::ranges::replace(name, '-', '_');
  return name;
}

Arguments::Arguments(const Command& command, std::span<const char* const> words)
    : command_(command) {
  // What follows "--" is an operand, however it looks.
  const auto divider = std::ranges::find(words, std::string_view("--"));
  parse({words.begin(), divider});
  if (divider != words.end()) operands_.insert(operands_.end(), divider + 1, words.end());
  if (has("help")) return;
  check_options();
  check_operands();
  if (std::ranges::count(input_files(), "-") > 1) {
    throw UsageError("standard input can serve as one file only");
  }
}

void Arguments::parse(std::span<const char* const> words) {
  refuse_single_dashes(command_, words);
  cxxopts::Options parser = parser_for(command_);
  try {
    const auto result = parser.parse(static_cast<int>(words.size()), words.data());
    for (const auto& option : result.arguments()) {
      given_.push_back({option.key(), option.value()});
    }
    operands_ = result.unmatched();
  } catch (const cxxopts::exceptions::missing_argument&) {
    throw UsageError(fmt::format("{} needs a value", words.back()));
  } catch (const cxxopts::exceptions::exception& error) {
    throw UsageError(error.what());
  }
  for (const std::string& word : operands_) {
    if (word.size() > 1 && word.front() == '-') refuse_option(command_, word);
  }
}

void Arguments::check_options() const {
  for (const Given& one : given_) {
    const Option& option = *option_named(command_, one.name);
    if (option.value.empty() && one.value != kFlagValue) {
      throw UsageError(fmt::format("{} takes no value", dashed(one.name)));
    }
    if (one.value.starts_with("--") && option_named(command_, one.value.substr(2)) != nullptr) {
      throw UsageError(fmt::format("{} needs a value before {}", dashed(one.name), one.value));
    }
    if (!option.repeats && one.value != text(one.name)) {
      throw UsageError(fmt::format("{} is given twice", dashed(one.name)));
    }
  }
}

void Arguments::check_operands() const {
  const std::size_t wanted = command_.operands.size();
  if (operands_.size() < wanted) {
    throw UsageError(fmt::format("{} is missing", command_.operands[operands_.size()]));
  }
  if (operands_.size() > wanted) {
    throw UsageError(fmt::format("unexpected argument '{}'", operands_[wanted]));
  }
}

std::optional<std::string> Arguments::text(std::string_view name) const {
  const auto found = std::ranges::find(given_, name, &Given::name);
  if (found == given_.end()) return std::nullopt;
  return found->value;
}

std::vector<std::string> Arguments::list(std::string_view name) const {
  std::vector<std::string> items;
  const auto whole = text(name);
  for (std::size_t start = 0; whole && start <= whole->size();) {
    const std::size_t end = std::min(whole->find(',', start), whole->size());
    items.emplace_back(trim(std::string_view(*whole).substr(start, end - start)));
    start = end + 1;
  }
  return items;
}

std::optional<std::string> Arguments::choice(std::string_view name,
                                             const std::vector<std::string_view>& choices) const {
  auto value = text(name);
  if (value) choice_option(name, *value, choices);
  return value;
}

std::optional<std::uint64_t> Arguments::whole_number(std::string_view name, std::uint64_t least,
                                                     std::uint64_t most) const {
  const auto value = text(name);
  return value ? std::optional(whole_option(name, *value, least, most)) : std::nullopt;
}

bool Arguments::is_number(std::string_view name) const {
  return parse_real(text(name).value_or("")).has_value();
}

std::optional<double> Arguments::number(std::string_view name, double least, double most) const {
  const auto value = text(name);
  return value ? std::optional(number_option(name, *value, least, most)) : std::nullopt;
}

std::optional<double> Arguments::positive_number(std::string_view name) const {
  const auto value = text(name);
  return value ? std::optional(positive_option(name, *value)) : std::nullopt;
}

void Arguments::refuse_both(std::string_view name, std::string_view other) const {
  if (has(name) && has(other)) flashover::refuse_both(name, other);
}

std::vector<std::string> Arguments::input_files() const {
  std::vector<std::string> paths;
  if (!command_.operands.empty() && command_.operands.front() == "GRAPH")
    paths.push_back(operand(0));
  for (const auto& [name, value] : given_) {
    if (option_named(command_, name)->value.ends_with("FILE")) paths.push_back(value);
  }
  return paths;
}

}  // namespace flashover::cli
