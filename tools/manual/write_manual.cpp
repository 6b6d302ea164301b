// Prints the manual page flashover(1). The build runs it.
#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <exception>
#include <map>

#include "arguments.hpp"
#include "flashover/version.hpp"
#include "help.hpp"
#include "text/output_file.hpp"

namespace flashover::cli {
namespace {

constexpr std::string_view kPage = R"roff(.TH FLASHOVER 1 "" "Flashover {}" "User Commands"
.nh
.ad l
.SH NAME
flashover \- find the few nodes of a network that start the largest cascade
.SH SYNOPSIS
.nf
{}.fi
.SH DESCRIPTION
Flashover picks the seeds from which influence spreads furthest, proves how close to the best they
are, and scores any seed set.
.PP
GRAPH is an edge list or a CSV, Matrix Market, METIS, Pajek, GML, GraphML, GEXF or .flo file, plain
or compressed. Results go to standard output, and everything else to standard error.
.PP
\fBflashover\fR COMMAND \fB\-\-help\fR lists a command's options, and
\fBflashover \-\-version\fR prints the version.
.SH COMMANDS
{}.SH EXIT STATUS
.TP
.B 0
Done.
.TP
.B 1
Bad input, or a run that failed.
.TP
.B 2
Bad usage.
.TP
.B 130
Interrupted.
.SH EXAMPLES
.nf
{}.fi
)roff";

// So that it shows as typed, with its line breaks.
std::string roff(std::string_view text) {
  static const std::map<char, std::string_view> escapes = {
      {'\\', R"(\e)"},  {'-', R"(\-)"},   {'\'', R"(\(aq)"}, {'"', R"(\(dq)"},
      {'`', R"(\(ga)"}, {'~', R"(\(ti)"}, {'^', R"(\(ha)"},  {'\n', "\n.br\n\\&"}};
  std::string escaped = R"(\&)";  // A line that begins with a full stop would be a request.
  for (const char c : text) {
    const auto found = escapes.find(c);
    escaped += found != escapes.end() ? found->second : std::string_view(&c, 1);
  }
  return escaped;
}

// Most options belong to several commands, and only the first of them explains each.
const Command& first_with(const Option& option) {
  return *std::ranges::find_if(commands(), [&](const Command& command) {
    const Option* const same = option_named(command, option.name);
    return same != nullptr && same->help == option.help;
  });
}

std::string group_entries(const Command& command, const OptionGroup& group) {
  std::string entries;
  std::map<std::string_view, std::string> explained_by;
  for (const Option& option : group.options) {
    const std::string term = fmt::format(R"(\fB{}\fR)", roff(option_spellings(option)));
    if (const Command& first = first_with(option); &first != &command) {
      std::string& terms = explained_by[first.name];
      terms += terms.empty() ? term : ", " + term;
    } else {
      entries +=
          fmt::format(".TP\n{} \\fI{}\\fR\n{}\n", term, roff(option.value), roff(option.help));
    }
  }
  for (const auto& [name, terms] : explained_by) {
    entries += fmt::format(".TP\n{}\nAs for \\fB{}\\fR.\n", terms, name);
  }
  return entries;
}

std::string manual_page() {
  std::string synopsis;
  std::string sections;
  std::string examples;
  for (const Command& command : commands()) {
    synopsis += roff(usage_of(command)) + '\n';
    sections += fmt::format(".SS {}\n{}.\n", command.name, roff(command.summary));
    for (const OptionGroup& group : command.groups) {
      sections += fmt::format(".PP\n{}:\n{}", roff(group.title), group_entries(command, group));
    }
    for (const std::string_view example : command.examples) {
      examples += roff(invocation(command, example)) + '\n';
    }
  }
  return fmt::format(kPage, version(), synopsis, sections, examples);
}

}  // namespace
}  // namespace flashover::cli

int main() {
  try {
    flashover::OutputFile output("-");
    output.write(flashover::cli::manual_page());
    output.commit();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
