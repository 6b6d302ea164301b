// flashover completion: a script that makes a shell complete commands, options and their values.
#include <fmt/format.h>

#include <algorithm>

#include "arguments.hpp"
#include "flashover/devices.hpp"
#include "flashover/error.hpp"
#include "text/output_file.hpp"
#include "text/spelling.hpp"

namespace flashover::cli {
namespace {

using Words = std::vector<std::string_view>;

// What may follow an option, or stand for an operand.
struct Offer {
  Words words;
  bool files = false;
  bool is_list = false;  // Several words between commas.
};

template <class Table>
Words names_in(const Table& table, Words names = {}) {
  for (const auto& row : table) names.push_back(row.name);
  return names;
}

Words choices_for(std::string_view name) {
  if (name == "algorithm" || name == "algorithms") return names_in(list_algorithms());
  if (name == "by") return names_in(list_rankings());
  if (name == "method") return names_in(list_formulas(), {"simulate"});
  if (name == "backend") {
    static const std::vector<std::string> backends = backend_names();
    Words names = {"auto"};
    names.insert(names.end(), backends.begin(), backends.end());
    return names;
  }
  if (name == "model") return model_names();
  if (name == "input-format") return input_format_names();
  if (name == "output-format") return {"edgelist", "csv", "graphml", "flo"};
  if (name == "format") return {"table", "json", "csv"};
  if (name == "weights") return {"auto", "file", "indegree", "constant:", "trivalency", "random"};
  if (name == "initial")
    return std::ranges::find(list_tuning_options(), name, &TuningOption::name)->choices;
  if (name == "KIND") return {"power-law", "rmat", "random"};
  if (name == "SHELL") return {"bash", "zsh"};
  return {};
}

// `value` is as the help shows it: FILE, NAME|FILE, yes|no.
Offer offer_for(std::string_view name, std::string_view value) {
  Offer offer{.words = choices_for(name), .is_list = name == "algorithms"};
  while (!value.empty()) {
    const std::string_view word = value.substr(0, value.find('|'));
    value.remove_prefix(std::min(word.size() + 1, value.size()));
    offer.files |= word == "FILE" || word == "OUT" || word == "GRAPH";
    if (word.find_first_not_of("abcdefghijklmnopqrstuvwxyz") == word.npos) {
      offer.words.push_back(word);
    }
  }
  return offer;
}

std::vector<Option> options_of(const Command& command) {
  std::vector<Option> options = {{"help", "", "List the options.", 'h'}};
  for (const OptionGroup& group : command.groups) {
    options.insert(options.end(), group.options.begin(), group.options.end());
  }
  return options;
}

std::vector<std::string> spellings_of(const Option& option) {
  if (option.letter == 0) return {dashed(option.name)};
  return {dashed(option.name), dashed({&option.letter, 1})};
}

std::string bash_assignments(const Offer& offer) {
  return fmt::format("words='{}'{}{}", fmt::join(offer.words, " "), offer.files ? " files=1" : "",
                     offer.is_list ? " list=1" : "");
}

std::string bash_case(const Command& command) {
  std::string values;
  std::string all;
  for (const Option& option : options_of(command)) {
    all += dashed(option.name) + " ";
    if (option.value.empty()) continue;
    values += fmt::format("        {}) {} ;;\n", fmt::join(spellings_of(option), "|"),
                          bash_assignments(offer_for(option.name, option.value)));
  }
  const std::string_view operand = command.operands.empty() ? "" : command.operands.front();
  const Offer first = offer_for(operand, operand);
  // Files may follow anywhere, and a choice only right after the command.
  return fmt::format(
      "    {})\n      case $before in\n{}"
      "        *) if [[ $typed != -*{} ]]; then {}; else words='{}'; fi ;;\n      esac ;;\n",
      command.name, values, first.files ? "" : " && $COMP_CWORD == 2", bash_assignments(first),
      all);
}

std::string bash_script() {
  std::string cases;
  for (const Command& command : commands()) cases += bash_case(command);
  return fmt::format(R"sh(# Completion of flashover for bash.
_flashover() {{
  local typed=$2 before=$3 command=${{COMP_WORDS[1]}} words= files= list= done=
  # Bash makes three words of --model=lt.
  [[ $before == = ]] && before=${{COMP_WORDS[COMP_CWORD - 2]}}
  ((COMP_CWORD == 1)) && command=
  case $command in
    '') words='{0} help --help --version' ;;
    help) ((COMP_CWORD == 2)) && words='{0}' ;;
{1}  esac
  [[ $list && $typed == *,* ]] && done=${{typed%,*}}, typed=${{typed##*,}}
  mapfile -t COMPREPLY < <(compgen -P "$done" -W "$words" -- "$typed"
                           [[ $files ]] && compgen -f -- "$typed")
  [[ $files ]] && compopt -o filenames 2>/dev/null
  [[ ${{COMPREPLY[*]}} == *: ]] && compopt -o nospace 2>/dev/null
  return 0
}}
complete -F _flashover flashover
)sh",
                     fmt::join(names_in(commands()), " "), cases);
}

// Fit to stand in a specification between single quotes.
std::string zsh_escaped(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '[' || c == ']' || c == ':' || c == '\\') escaped += '\\';
    escaped += c == '\'' ? R"('\'')" : std::string(1, c);
  }
  return escaped;
}

// The first sentence of `help`.
std::string zsh_description(std::string_view help) {
  help = help.substr(0, std::min(help.find(". "), help.find('\n')));
  return zsh_escaped(help.substr(0, help.size() - (help.ends_with('.') ? 1 : 0)));
}

std::string zsh_value(std::string_view name, std::string_view value) {
  const Offer offer = offer_for(name, value);
  const std::string words = zsh_escaped(fmt::format("{}", fmt::join(offer.words, " ")));
  const std::string action = offer.is_list   ? "_values -s , name " + words
                             : words.empty() ? (offer.files ? "_files" : " ")
                                             : fmt::format("{{_flashover_words {}{}}}", words,
                                                           offer.files ? "; _files" : "");
  return fmt::format(":{}:{}", zsh_escaped(value), action);
}

std::string zsh_case(const Command& command) {
  std::string text = fmt::format("    {}) _arguments -S", command.name);
  for (const Option& option : options_of(command)) {
    for (const std::string& spelling : spellings_of(option)) {
      const bool is_flag = option.value.empty();
      text += fmt::format(" \\\n      '{}{}{}[{}]{}'", option.repeats ? "*" : "", spelling,
                          is_flag || spelling.size() == 2 ? "" : "=", zsh_description(option.help),
                          is_flag ? "" : zsh_value(option.name, option.value));
    }
  }
  for (const std::string_view operand : command.operands) {
    text += fmt::format(" \\\n      '{}'", zsh_value(operand, operand));
  }
  return text + " ;;\n";
}

std::string zsh_script() {
  std::string summaries;
  std::string cases;
  for (const Command& command : commands()) {
    summaries += fmt::format("    '{}:{}'\n", command.name, zsh_description(command.summary));
    cases += zsh_case(command);
  }
  return fmt::format(R"sh(#compdef flashover
# No blank follows a word such as constant:, which is not yet whole.
_flashover_words() {{
  compadd -S '' -- ${{(M)@:#*:}}
  compadd -- ${{@:#*:}}
}}
_flashover() {{
  local -a summaries=(
{}  )
  if ((CURRENT == 2)) || [[ $words[2] == help ]]; then
    _describe command summaries
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
{}  esac
}}
# The script works both as a file on $fpath and when sourced.
if [[ $funcstack[1] == _flashover ]]; then _flashover "$@"; else compdef _flashover flashover; fi
)sh",
                     summaries, cases);
}

void run(const Arguments& arguments, Console& /*console*/) {
  const std::string& shell = arguments.operand(0);
  if (shell != "bash" && shell != "zsh") {
    throw UsageError(
        fmt::format("unknown shell '{}'; {}", shell, advice_on(shell, choices_for("SHELL"))));
  }
  OutputFile output("-");
  output.write(shell == "bash" ? bash_script() : zsh_script());
  output.commit();
}

}  // namespace

Command completion_command() {
  return {"completion",
          "Print the script that lets bash or zsh complete these commands",
          {"SHELL"},
          "",
          {},
          {"bash > ~/.local/share/bash-completion/completions/flashover",
           "zsh > \"${fpath[1]}/_flashover\""},
          run};
}

}  // namespace flashover::cli
