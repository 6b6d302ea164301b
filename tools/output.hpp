// Where a command's result goes, and in which format.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "console.hpp"
#include "io/output_file.hpp"
#include "table.hpp"

namespace flashover::cli {

using Json = nlohmann::ordered_json;

// NOLINTNEXTLINE(bugprone-exception-escape): the JSON library allocates in its destructor.
struct Result {
  Json document;  // Without `version` and `command`.
  Table table;
  std::vector<std::string> summary;  // Lines under the table; beside CSV, notes.
};

OptionGroup output_options();

class Output {
 public:
  // Opens the destination at once, so that a bad one does not cost a whole run.
  explicit Output(const Arguments& arguments);

  bool is_table() const { return format_ == "table"; }
  bool is_json() const { return format_ == "json"; }

  void write(const Result& result, Console& console);

 private:
  std::string_view command_;
  std::string format_;
  OutputFile file_;
};

// Throws UsageError if the two are one file.
void refuse_to_replace(const std::string& input, const std::string& output);

// The value of -o, or "-". Refuses a file that the command also reads.
std::string output_path(const Arguments& arguments);

}  // namespace flashover::cli
