// A parsed command line. Whatever is wrong with it is a UsageError that names the option.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "command.hpp"

namespace flashover::cli {

// An option as it is typed: -k, --runs.
std::string dashed(std::string_view name);

class Arguments {
 public:
  struct Given {
    std::string name;
    std::string value;
  };

  // `words` begin with the command's name.
  Arguments(const Command& command, std::span<const char* const> words);

  const Command& command() const { return command_; }
  const std::string& operand(std::size_t index) const { return operands_.at(index); }

  // The options, in the order typed.
  const std::vector<Given>& given() const { return given_; }

  bool has(std::string_view name) const { return text(name).has_value(); }
  std::optional<std::string> text(std::string_view name) const;
  std::optional<std::string> choice(std::string_view name,
                                    const std::vector<std::string_view>& choices) const;
  std::optional<std::uint64_t> whole_number(
      std::string_view name, std::uint64_t least = 0,
      std::uint64_t most = std::numeric_limits<std::uint64_t>::max()) const;

  // A number above 0 and below 1.
  std::optional<double> fraction(std::string_view name) const;

 private:
  void parse(std::span<const char* const> words);
  void check_options() const;
  void check_operands() const;

  const Command& command_;
  std::vector<std::string> operands_;
  std::vector<Given> given_;
};

}  // namespace flashover::cli
