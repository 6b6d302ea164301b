#include "report/prose.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "report/markup.hpp"
#include "text/result_text.hpp"
#include "text/strings.hpp"

namespace flashover::report {
namespace {

constexpr std::size_t kLongestName = 40;
constexpr std::size_t kMostNames = 10;

std::string amount(double number, const Story& story) {
  return story.question().values.empty() ? whole(number) : figure(number);
}

std::string name_list(const std::vector<std::string>& names) {
  const std::size_t shown = std::min(names.size(), kMostNames);
  std::string list;
  for (std::size_t i = 0; i < shown; ++i) {
    if (i > 0) list += i + 1 == names.size() ? " and " : ", ";
    list += quoted_name(names[i]);
  }
  return shown == names.size() ? list : fmt::format("{} and {} more", list, names.size() - shown);
}

std::string headline(const Story& story) {
  const Contender& leader = story.comparison.leader();
  const SpreadEstimate& spread = leader.score.spread();
  const std::size_t seeds = leader.selection.seeds.size();
  std::string text = story.is_contest() ? quoted_name(leader.name) + " does best: " : "";
  text += fmt::format("{} reach{} <strong>{} {}</strong> {}", counted(seeds, "seed"),
                      seeds == 1 ? "es" : "", figure(spread.mean), story.unit,
                      spread.runs > 1 ? "on average" : "in one run");
  if (story.question().values.empty()) {
    const double share = spread.mean / story.diffusion.sites().size();
    text += fmt::format(", {} of the network", share < 0.001 ? "under 0.1%" : percent(share));
  }
  return text + '.';
}

std::string seeds_and_precision(const Story& story) {
  const Contender& leader = story.comparison.leader();
  const SpreadEstimate& spread = leader.score.spread();
  std::vector<std::string> names;
  names.reserve(leader.selection.seeds.size());
  for (const Seed& seed : leader.selection.seeds) {
    names.push_back(story.diffusion.sites().name(seed.node));
  }
  std::string text;
  if (!names.empty()) {
    text =
        fmt::format("The {} {}. ", names.size() == 1 ? "seed is" : "seeds are", name_list(names));
  }
  if (!story.question().costs.empty()) {
    text += fmt::format("The cost is {}. ", figure(leader.cost));
  }
  text += story.question().active.empty()
              ? "Seeds count as reached."
              : "Seeds count as reached, as do the nodes that were active already.";
  if (spread.runs == 1) return text;
  return text + fmt::format(
                    " The average is of {} simulated cascades, and is good to ± {} (a 95% "
                    "interval).",
                    whole(static_cast<double>(spread.runs)), figure(spread.margin()));
}

std::string rivals_sentence(const Story& story) {
  const std::vector<const Contender*> ranked = story.ranked();
  if (ranked.size() < 2 || ranked.front()->score.spread().runs == 1) return "";
  std::vector<std::string> level;
  for (const Contender* entry : ranked) {
    const SpreadEstimate& difference = entry->score.difference;
    const bool is_level = -difference.mean <= difference.margin();
    if (is_level && entry != &story.comparison.leader()) level.push_back(entry->name);
  }
  if (level.empty()) return "Its lead over each of the others is more than chance would give.";
  return fmt::format("These runs cannot tell it from {}.", name_list(level));
}

std::string certificate_of(const Story& story) {
  const Comparison& comparison = story.comparison;
  if (!comparison.bound) {
    return "There is no certificate here of how close this comes to the best possible seeds.";
  }
  if (const auto& own = comparison.leader().selection.certificate) {
    return fmt::format("<strong>{}</strong> {}", ratio_sentence(*own),
                       bounds_sentence(*own, comparison.rivals));
  }
  std::string text = upper_bound_sentence(*comparison.bound, comparison.rivals);
  const auto share = comparison.leader().share_of_bound;
  if (!share) return text;
  return fmt::format("{} <strong>These seeds reach {} of that.</strong>", text, percent(*share));
}

std::string notes_of(const Story& story) {
  std::string items;
  for (const Contender& entry : story.comparison.contenders) {
    const std::string about = story.is_contest() ? quoted_name(entry.name) + ": " : "";
    if (entry.failure) items += fmt::format("<li>{}{}</li>", about, escaped(entry.failure->cause));
    for (const std::string& note : entry.selection.notes) {
      items += fmt::format("<li>{}{}</li>", about, escaped(note));
    }
  }
  for (const std::string& note : story.comparison.notes) {
    items += fmt::format("<li>{}</li>", escaped(note));
  }
  return items.empty() ? "" : fmt::format("<ul id=\"notes\">{}</ul>\n", items);
}

std::uint64_t step_reaching(const CascadeProfile& profile, double share) {
  double reached = 0;
  std::size_t steps = 0;
  while (steps < profile.step_means.size() && reached < share * profile.spread.mean) {
    reached += profile.step_means[steps++];
  }
  return profile.first_step + std::max<std::size_t>(steps, 1) - 1;
}

}  // namespace

std::string quoted_name(std::string_view name) {
  return fmt::format("<bdi class=\"name\">{}</bdi>", escaped(abridged(name, kLongestName)));
}

std::string answer_of(const Story& story) {
  return fmt::format(
      "<p id=\"answer\">{}</p>\n<p id=\"detail\">{} {}</p>\n<p id=\"certificate\">{}</p>\n{}",
      headline(story), seeds_and_precision(story), rivals_sentence(story), certificate_of(story),
      notes_of(story));
}

std::string curve_caption(const Story& story) {
  return fmt::format("What the first seeds of {} list reach, with a band for the 95% interval.{}",
                     story.is_contest() ? "each" : "the",
                     story.comparison.bound ? " The bound is for the whole list." : "");
}

std::string time_caption(const Story& story) {
  const Contender& leader = story.comparison.leader();
  const std::string times = "Times leave out loading the graph and scoring the seeds.";
  if (story.is_contest()) return "Higher is better, and further left is quicker. " + times;
  return fmt::format("Choosing took {} seconds. {}", figure(leader.seconds.value_or(0), 3), times);
}

std::string step_caption(const Story& story) {
  const CascadeProfile& profile = story.profile;
  return fmt::format("{}Half of the spread has come by step {}, and 95% by step {}.",
                     profile.first_step == 0 ? "Seeds are active at step 0. " : "",
                     step_reaching(profile, 0.5), step_reaching(profile, 0.95));
}

std::string size_caption(const Story& story) {
  const auto at = [&](int percent) { return amount(story.profile.percentiles[percent], story); };
  return fmt::format(
      "The median cascade reaches {} {}, and nine in ten reach from {} to {}. The smallest reached "
      "{}, and the largest {}.",
      at(50), story.unit, at(5), at(95), at(0), at(100));
}

}  // namespace flashover::report
