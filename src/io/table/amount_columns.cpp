#include "io/table/amount_columns.hpp"

#include <algorithm>
#include <functional>
#include <vector>

#include "io/column_names.hpp"
#include "io/number.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

// Each list starts with the amount's own name.
constexpr std::string_view kAmountWords[] = {"value worth score wert valeur valor",
                                             "cost price kosten preis prix precio",
                                             "probability prob chance listen p", "rate effect"};
constexpr std::string_view kVagueAmountWords = "amount weight gain";
constexpr std::string_view kActionWords = "action campaign channel strategy aktion";
constexpr std::string_view kIndexWords = "rank index idx row no nr unnamed0";

bool is_word(std::string_view key, std::string_view word) {
  return key == word || (key.ends_with('s') && key.substr(0, key.size() - 1) == word);
}

bool is_listed(std::string_view name, std::string_view words) {
  const std::string key = column_key(name);
  while (!words.empty()) {
    if (is_word(key, take_word(words))) return true;
  }
  return false;
}

std::string_view words_for(std::string_view amount) {
  for (const std::string_view words : kAmountWords) {
    if (amount.ends_with(words.substr(0, words.find(' ')))) return words;
  }
  return amount;
}

class ColumnChooser {
 public:
  ColumnChooser(const Row& header, std::span<const Row> rows, const AmountSchema& schema,
                const NodeFinder& finder)
      : header_(header), rows_(rows), schema_(schema), finder_(finder) {
    for (std::size_t column = 0; column < header.size(); ++column) free_.push_back(column);
    for (std::size_t column = 0; column < header.size() && has_spare_columns(); ++column) {
      if (is_index(column)) std::erase(free_, column);
    }
  }

  std::optional<AmountColumns> choose() {
    take_named_amount();
    if (schema_.has_action) take(action_, named(kActionWords));
    if (!take_named_node()) return std::nullopt;
    const bool node_is_named = node_.has_value();
    if (has_spare_columns()) {
      take(node_, where([&](std::size_t column) { return holds_nodes(column); }));
      take(amount_, where([&](std::size_t column) {
             return holds_numbers(column) && !is_never_a_weight(header_[column]);
           }));
    } else {
      take(amount_, where([&](std::size_t column) { return names_amounts(header_[column]); }));
      if (schema_.has_action) take_first(action_);
      take_first(node_);
      take_first(amount_);
    }
    if (open_roles() > 0) return std::nullopt;
    // "Cost list" may be a title above the usual order.
    if (!node_is_named && *amount_ < *node_ && holds_nodes(*amount_) && holds_numbers(*node_)) {
      return std::nullopt;
    }
    return AmountColumns{action_.value_or(0), *node_, *amount_};
  }

 private:
  using Columns = std::vector<std::size_t>;
  using Role = std::optional<std::size_t>;

  std::size_t open_roles() const { return !node_ + !amount_ + (schema_.has_action && !action_); }
  bool has_spare_columns() const { return free_.size() > open_roles(); }

  bool holds_nodes(std::size_t column) const {
    return std::ranges::any_of(rows_, [&](const Row& row) { return !!finder_.find(row[column]); });
  }

  bool holds_numbers(std::size_t column) const {
    return std::ranges::any_of(rows_, [&](const Row& row) { return is_number(row[column]); });
  }

  // Under an empty name, pandas writes either row numbers or the nodes themselves.
  bool is_index(std::size_t column) const {
    if (!column_key(header_[column]).empty()) return is_listed(header_[column], kIndexWords);
    return !holds_nodes(column) || std::ranges::any_of(header_.cells, names_nodes);
  }

  Columns where(const std::function<bool(std::size_t)>& test) const {
    Columns columns = free_;
    std::erase_if(columns, std::not_fn(test));
    return columns;
  }

  Columns named(std::string_view words) const {
    return where([&](std::size_t column) { return is_listed(header_[column], words); });
  }

  // Only if the role is open and there is no choice.
  void take(Role& role, const Columns& columns) {
    if (role || columns.size() != 1) return;
    role = columns.front();
    std::erase(free_, *role);
  }

  void take_first(Role& role) {
    if (!free_.empty()) take(role, {free_.front()});
  }

  void take_named_amount() {
    std::string_view words = words_for(schema_.amount);
    const std::string_view own = take_word(words);
    take(amount_, named(own));
    take(amount_, where([&](std::size_t column) {
           return column_key(header_[column]).ends_with(own) && holds_numbers(column);
         }));
    take(amount_, named(words));
  }

  // Returns false if several columns have an equal claim.
  bool take_named_node() {
    take(node_, named("node nodeid"));
    if (node_) return true;
    Columns columns = where([&](std::size_t column) {
      return names_nodes(header_[column]) && (header_.size() == 2 || holds_nodes(column));
    });
    // Gephi repeats the id as the label.
    const auto are_equal = [&](std::size_t a, std::size_t b) {
      return std::ranges::all_of(rows_, [&](const Row& row) { return row[a] == row[b]; });
    };
    columns.erase(std::unique(columns.begin(), columns.end(), are_equal), columns.end());
    take(node_, columns);
    return columns.size() <= 1 || !has_spare_columns();
  }

  const Row& header_;
  std::span<const Row> rows_;
  const AmountSchema& schema_;
  const NodeFinder& finder_;
  Columns free_;
  Role action_, node_, amount_;
};

}  // namespace

std::string AmountSchema::plain_header() const {
  return std::string(has_action ? "action,node," : "node,")
      .append(amount.substr(amount.rfind(' ') + 1));
}

bool names_nodes(std::string_view name) {
  return find_node_column({&name, 1}) || names_a_role(name) || is_listed(name, "knoten nodo");
}

bool names_amounts(std::string_view name) {
  const auto lists_name = [&](std::string_view words) { return is_listed(name, words); };
  return std::ranges::any_of(kAmountWords, lists_name) || lists_name(kVagueAmountWords);
}

std::optional<AmountColumns> choose_amount_columns(const Row& header, std::span<const Row> rows,
                                                   const AmountSchema& schema,
                                                   const NodeFinder& finder) {
  constexpr std::size_t kMostColumns = 1024;
  if (header.size() > kMostColumns) return std::nullopt;
  return ColumnChooser(header, rows, schema, finder).choose();
}

}  // namespace flashover
