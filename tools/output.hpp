// Where a command's result goes, and in which format.
#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "console.hpp"
#include "table.hpp"
#include "text/output_file.hpp"

namespace flashover::cli {

using Json = nlohmann::ordered_json;

// NOLINTNEXTLINE(bugprone-exception-escape): the JSON library allocates in its destructor.
struct Result {
  Json document;  // Without `version` and `command`.
  Table table;
  std::vector<std::string> summary;  // Lines under the table; beside CSV, notes.
  Table appendix = {};               // Under the table, in that format alone.
};

OptionGroup output_options();

class Output {
 public:
  // Opens the destination at once, so that a bad one does not cost a whole run. Make it before
  // any SideFile, whose path it checks.
  explicit Output(const Arguments& arguments);

  bool is_table() const { return format_ == "table"; }
  bool is_json() const { return format_ == "json"; }

  void write(const Result& result, Console& console);

 private:
  std::string_view command_;
  std::string format_;
  OutputFile file_;
};

// The file that an option such as --plot names, if it is given. It is opened at once, too.
class SideFile {
 public:
  SideFile(const Arguments& arguments, std::string_view option);

  bool is_wanted() const { return file_.has_value(); }

  // Without the option, these do nothing.
  void write(std::string_view content);
  void commit();

 private:
  std::optional<OutputFile> file_;
};

// Throws UsageError if one of `group` is given, as not applying to `cause`.
void refuse_options(const Arguments& arguments, const OptionGroup& group, std::string_view cause);

// Throws UsageError if the two are one file.
void refuse_to_replace(const std::string& input, const std::string& output);

// The value of -o, or "-". Refuses any output that the command also reads, or writes twice.
std::string output_path(const Arguments& arguments);

}  // namespace flashover::cli
