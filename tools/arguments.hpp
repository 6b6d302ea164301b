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
#include "text/option_values.hpp"

namespace flashover::cli {

// As a document's `settings` spell it: node_values.
std::string setting_name(std::string_view option);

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
  std::vector<std::string> list(std::string_view name) const;  // Between commas.
  std::optional<std::string> choice(std::string_view name,
                                    const std::vector<std::string_view>& choices) const;
  std::optional<std::uint64_t> whole_number(
      std::string_view name, std::uint64_t least = 0,
      std::uint64_t most = std::numeric_limits<std::uint64_t>::max()) const;

  // These take 1/320 as well as decimals.
  bool is_number(std::string_view name) const;
  std::optional<double> number(std::string_view name, double least, double most) const;
  std::optional<double> positive_number(std::string_view name) const;

  void refuse_both(std::string_view name, std::string_view other) const;

  // The graph, and the value of every option that names a file to read.
  std::vector<std::string> input_files() const;

 private:
  void parse(std::span<const char* const> words);
  void check_options() const;
  void check_operands() const;

  const Command& command_;
  std::vector<std::string> operands_;
  std::vector<Given> given_;
};

}  // namespace flashover::cli
