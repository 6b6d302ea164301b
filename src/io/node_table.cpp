#include "io/node_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "io/limits.hpp"
#include "io/name_checks.hpp"
#include "io/table/amount_layout.hpp"
#include "text/escape.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

struct Entry {
  std::string_view action;
  NodeId node = 0;
  double amount = 0;
  const char* place = nullptr;
};

class EntryReader {
 public:
  EntryReader(Bytes file, const NodeNames& names, AmountSchema schema, double most,
              std::vector<std::string>& notes)
      : text_(std::move(file)),
        names_(names),
        finder_(names),
        schema_(schema),
        most_(std::min(most, kMaxValue)),
        layout_(find_amount_layout(text_, schema_, finder_, notes)),
        reader_(text_, layout_.body, layout_.dialect) {}

  bool next(Entry& entry) {
    do {
      if (!reader_.next(row_)) return false;
    } while (trim(row_.line) == layout_.header_line);
    layout_.fit(row_, finder_);
    if (row_.size() > layout_.width) refuse_width();
    const auto [action, node, amount] = layout_.columns;
    if (row_[node].empty()) fail("the node is missing");
    entry.place = row_.line.begin();
    entry.node = finder_.require(row_[node], text_, entry.place);
    entry.amount = parse_amount(row_[amount], row_[node]);
    if (schema_.has_action) {
      entry.action = row_[action];
      if (entry.action.empty() || starts_with_sheet_error(entry.action)) {
        fail(fmt::format("node {} has no action", excerpt(row_[node])));
      }
    }
    // Between blanks, an empty cell would move the later ones into its place.
    if (layout_.dialect.separator == kBlanks && row_.size() < layout_.width) refuse_width();
    return true;
  }

  void refuse_contradiction(const Entry& earlier, const Entry& later) const {
    if (earlier.amount == later.amount) return;
    const std::string action = schema_.has_action ? " under " + excerpt(later.action) : "";
    text_.fail(later.place,
               fmt::format("node {} has the {} {}{}, but {} on line {}",
                           excerpt(names_.name(later.node)), schema_.amount, later.amount, action,
                           earlier.amount, text_.line_of(earlier.place)));
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const { text_.fail(row_.line.begin(), cause); }

  [[noreturn]] void refuse_width() const {
    const char separator = layout_.dialect.separator;
    const std::string advice =
        separator == kBlanks ? "put commas between the columns, or check the name"
        : separator == ','   ? "put quotes around a name or number with a comma in it"
                             : "look for a stray separator";
    fail(fmt::format("{} has {}, not {}; {}{}", excerpt(trim(row_.line)),
                     counted(row_.size(), "field"), layout_.width, advice,
                     layout_.header_line.empty()
                         ? ", or add a header that names the columns " + schema_.plain_header()
                         : ""));
  }

  double parse_amount(std::string_view cell, std::string_view node) const {
    const auto amount = parse_number(cell, layout_.decimal_mark);
    if (amount && *amount >= 0 && *amount <= most_) return *amount;
    if (cell.empty()) fail(fmt::format("node {} has no {}", excerpt(node), schema_.amount));
    const std::string fault =
        !amount && is_number(cell)
            ? "may hold a fraction or thousands; write it without a mark between thousands"
        : !amount || std::isnan(*amount) ? "is not a number"
        : *amount < 0                    ? "is negative"
                                         : fmt::format("is above {}", most_);
    fail(fmt::format("the {} of node {}, {}, {}", schema_.amount, excerpt(node), excerpt(cell),
                     fault));
  }

  Text text_;
  const NodeNames& names_;
  NodeFinder finder_;
  AmountSchema schema_;
  double most_;
  AmountLayout layout_;
  RowReader reader_;
  Row row_;
};

// As with nodes, 2.0 is 2 where all names are whole numbers.
void drop_zero_fractions(std::span<Entry> entries) {
  const auto is_whole = [](const Entry& e) { return is_integer(without_zero_fraction(e.action)); };
  if (!std::ranges::all_of(entries, is_whole)) return;
  for (Entry& entry : entries) entry.action = without_zero_fraction(entry.action);
}

// A slip of the hand would split one action in two, each of which has to be paid for.
void note_look_alikes(std::span<const Action> actions, std::string_view file,
                      std::vector<std::string>& notes) {
  std::map<std::string, std::string_view> seen;
  for (const Action& action : actions) {
    std::string key = rough_appearance(action.name);
    if (key.ends_with('.')) key.pop_back();
    const auto [twin, is_new] = seen.emplace(key, action.name);
    if (is_new) continue;
    notes.push_back(printable(
        fmt::format("{}: {} and {} look alike, but are spelled differently and so are two actions",
                    file, excerpt(twin->second), excerpt(action.name))));
    return;
  }
}

}  // namespace

std::vector<double> read_node_amounts(Bytes file, const NodeNames& names, const AmountKind& kind,
                                      std::vector<std::string>& notes) {
  EntryReader reader(std::move(file), names, {kind.name}, kind.most, notes);
  std::vector<double> amounts(names.size(), kind.unlisted);
  std::vector<const char*> places(names.size());
  for (Entry entry; reader.next(entry);) {
    const NodeId node = entry.node;
    if (places[node]) reader.refuse_contradiction({{}, node, amounts[node], places[node]}, entry);
    amounts[node] = entry.amount;
    places[node] = entry.place;
  }
  return amounts;
}

std::vector<Action> read_actions(Bytes file, const NodeNames& names,
                                 std::vector<std::string>& notes) {
  const std::string file_name = file.name;
  EntryReader reader(std::move(file), names, {"rate", /*has_action=*/true}, kMaxValue, notes);
  std::vector<Entry> rows;
  for (Entry entry; reader.next(entry);) rows.push_back(entry);
  drop_zero_fractions(rows);
  std::map<std::string_view, std::vector<Entry>> entries_by_action;
  for (const Entry& entry : rows) entries_by_action[entry.action].push_back(entry);

  std::vector<Action> actions;
  for (auto& [name, entries] : entries_by_action) {
    std::ranges::sort(entries, {}, [](const Entry& e) { return std::pair(e.node, e.place); });
    Action& action = actions.emplace_back(Action{std::string(name), {}});
    for (std::size_t i = 0; i < entries.size(); ++i) {
      if (i > 0 && entries[i - 1].node == entries[i].node) {
        reader.refuse_contradiction(entries[i - 1], entries[i]);
      } else {
        action.effects.push_back({entries[i].node, entries[i].amount});
      }
    }
  }
  if (std::ranges::all_of(actions, is_integer, &Action::name)) {
    std::ranges::sort(actions, integer_less, &Action::name);
  }
  note_look_alikes(actions, file_name, notes);
  return actions;
}

}  // namespace flashover
