#include "output.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "flashover/error.hpp"
#include "io/escape.hpp"

namespace flashover::cli {
namespace {

std::string format_of(const Arguments& arguments) {
  if (auto format = arguments.choice("format", {"table", "json", "csv"})) return *format;
  const std::string path = arguments.text("output").value_or("");
  if (path.ends_with(".json")) return "json";
  return path.ends_with(".csv") ? "csv" : "table";
}

}  // namespace

OptionGroup output_options() {
  return {"Output",
          {{"format", "NAME",
            "table (default), json or csv. An output file that ends in .json or "
            ".csv sets it too."},
           {"output", "OUT", "Write the result here, not to standard output.", 'o'},
           {"quiet", "", "Print nothing but the result and errors."}}};
}

void refuse_to_replace(const std::string& input, const std::string& output) {
  std::error_code ignored;
  if (std::filesystem::is_regular_file(output, ignored) &&
      std::filesystem::equivalent(output, input, ignored)) {
    throw UsageError(fmt::format("the output would replace the input file '{}'", input));
  }
}

std::string output_path(const Arguments& arguments) {
  std::string path = arguments.text("output").value_or("-");
  for (const std::string& input : arguments.input_files()) refuse_to_replace(input, path);
  return path;
}

Output::Output(const Arguments& arguments)
    : command_(arguments.command().name),
      format_(format_of(arguments)),
      file_(output_path(arguments)) {}

void Output::write(const Result& result, Console& console) {
  console.end_progress();
  if (format_ == "json") {
    Json document = {{"version", FLASHOVER_VERSION}, {"command", command_}};
    document.update(result.document);
    // Only a path can be invalid UTF-8. Escaping all but ASCII keeps control codes off a terminal.
    file_.write(document.dump(2, ' ', true, Json::error_handler_t::replace) + '\n');
  } else if (format_ == "csv") {
    file_.write(result.table.csv());
    for (const std::string& line : result.summary) console.note(line);
  } else {
    file_.write(result.table.text());
    if (!result.summary.empty()) file_.write("\n");
    for (const std::string& line : result.summary) file_.write(printable(line) + '\n');
  }
  file_.commit();
}

}  // namespace flashover::cli
