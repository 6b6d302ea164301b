#include "given_seeds.hpp"

#include <algorithm>
#include <iterator>

namespace flashover::cli {

std::vector<Option> given_seeds_options() {
  return {
      {.name = "seeds", .value = "A,B,C", .help = "Node names, with CSV quoting.", .repeats = true},
      {.name = "seeds-file",
       .value = "FILE",
       .help = "A name a line, a comma-separated list, or the JSON or CSV that 'select' wrote.",
       .repeats = true}};
}

std::vector<NamedSeeds> read_given_seeds(const Arguments& arguments, const SiteNames& names) {
  std::vector<NamedSeeds> sets;
  for (const auto& [option, value] : arguments.given()) {
    if (option == "seeds") sets.push_back({value, names.parse_list(value)});
    if (option == "seeds-file") sets.push_back({value, names.read_list(value)});
    if (option == "seed-sets") std::ranges::move(names.read_sets(value), std::back_inserter(sets));
  }
  return sets;
}

}  // namespace flashover::cli
