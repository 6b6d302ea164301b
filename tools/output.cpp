#include "output.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "flashover/error.hpp"
#include "flashover/version.hpp"
#include "text/escape.hpp"

namespace flashover::cli {
namespace {

std::string format_of(const Arguments& arguments) {
  if (auto format = arguments.choice("format", {"table", "json", "csv"})) return *format;
  const std::string path = arguments.text("output").value_or("");
  if (path.ends_with(".json")) return "json";
  return path.ends_with(".csv") ? "csv" : "table";
}

// Neither need exist yet. A device such as /dev/null can take any number of outputs.
bool are_one_destination(const std::string& path, const std::string& other) {
  namespace fs = std::filesystem;
  const auto is_standard = [](const std::string& name) {
    return name == "-" || name == "/dev/stdout";
  };
  if (is_standard(path) || is_standard(other)) return is_standard(path) && is_standard(other);
  std::error_code error;
  if (fs::exists(path, error) && !fs::is_regular_file(path, error)) return false;
  const fs::path place = fs::weakly_canonical(fs::absolute(path, error), error);
  return !error && place == fs::weakly_canonical(fs::absolute(other, error), error);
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

void refuse_options(const Arguments& arguments, const OptionGroup& group, std::string_view cause) {
  for (const Option& option : group.options) {
    if (!arguments.has(option.name)) continue;
    throw UsageError(fmt::format("{} does not apply to {}", dashed(option.name), cause));
  }
}

void refuse_to_replace(const std::string& input, const std::string& output) {
  std::error_code ignored;
  if (std::filesystem::is_regular_file(output, ignored) &&
      std::filesystem::equivalent(output, input, ignored)) {
    throw UsageError(fmt::format("the output would replace the input file '{}'", input));
  }
}

std::string output_path(const Arguments& arguments) {
  std::vector<Arguments::Given> outputs = {{"output", arguments.text("output").value_or("-")}};
  for (const auto& [name, path] : arguments.given()) {
    if (option_named(arguments.command(), name)->value != "OUT") continue;
    for (const std::string& input : arguments.input_files()) refuse_to_replace(input, path);
    if (name == "output") continue;
    for (const auto& [other, its_path] : outputs) {
      if (other == name || !are_one_destination(path, its_path)) continue;
      throw UsageError(fmt::format("{} and {} would both write to '{}'", dashed(name),
                                   other == "output" ? "the result" : dashed(other), path));
    }
    outputs.push_back({name, path});
  }
  return outputs.front().value;
}

SideFile::SideFile(const Arguments& arguments, std::string_view option) {
  if (const auto path = arguments.text(option)) file_.emplace(*path);
}

void SideFile::write(std::string_view content) {
  if (file_) file_->write(content);
}

void SideFile::commit() {
  if (file_) file_->commit();
}

Output::Output(const Arguments& arguments)
    : command_(arguments.command().name),
      format_(format_of(arguments)),
      file_(output_path(arguments)) {}

void Output::write(const Result& result, Console& console) {
  console.end_progress();
  if (format_ == "json") {
    Json document = {{"version", version()}, {"command", command_}};
    document.update(result.document);
    // Only a path can be invalid UTF-8. Escaping all but ASCII keeps control codes off a terminal.
    file_.write(document.dump(2, ' ', true, Json::error_handler_t::replace) + '\n');
  } else if (format_ == "csv") {
    file_.write(result.table.csv());
    for (const std::string& line : result.summary) console.note(line);
  } else {
    file_.write(result.table.text());
    if (!result.appendix.columns.empty()) file_.write('\n' + result.appendix.text());
    if (!result.summary.empty()) file_.write("\n");
    for (const std::string& line : result.summary) file_.write(printable(line) + '\n');
  }
  file_.commit();
}

}  // namespace flashover::cli
