#include "contest.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <new>
#include <utility>

#include "algorithms/lazy_greedy.hpp"
#include "certificate_text.hpp"
#include "early_stop.hpp"
#include "flashover/error.hpp"
#include "io/strings.hpp"

namespace flashover::cli {
namespace {

constexpr std::string_view kCertifier = "certified";

void cut_to_goal(Entry& entry, const Diffusion& diffusion, const AlgorithmOptions& options) {
  std::vector<Seed>& seeds = entry.selection.seeds;
  std::size_t kept = options.reach ? seeds.size() : std::min<std::size_t>(seeds.size(), options.k);
  if (options.budget) {
    double cost = 0;
    for (kept = 0; kept < seeds.size(); ++kept) {
      cost += diffusion.cost_of(seeds[kept].node);
      if (!fits_budget(cost, *options.budget)) break;
    }
  }
  if (kept == seeds.size()) return;
  entry.selection.notes.push_back(
      fmt::format("cut to the first {} of its {}", kept, counted(seeds.size(), "seed")));
  seeds.resize(kept);
}

void admit(Entry& entry, const Diffusion& diffusion, const AlgorithmOptions& options) {
  cut_to_goal(entry, diffusion, options);
  const NodeSet sites = nodes_of(entry.selection.seeds);
  diffusion.starting_set(sites);  // Refuses blocked seeds before the long work.
  const auto barred =
      std::ranges::find_if(sites, [&](NodeId site) { return !diffusion.is_eligible(site); });
  if (barred == sites.end()) return;
  entry.is_under_bound = !diffusion.question().candidates;
  entry.selection.notes.push_back(fmt::format("it holds '{}', which the algorithms may not pick",
                                              diffusion.sites().name(*barred)));
}

Entry attempt(const Algorithm& algorithm, const ContestRules& rules,
              const std::function<Backend&()>& fresh_backend, Progress& progress) {
  const auto failed = [&](std::string_view status, std::string cause) {
    return Entry{.name = std::string(algorithm.name), .failure = {{status, std::move(cause)}}};
  };
  if (was_interrupted()) return failed("skipped", "interrupted before its turn");
  const EarlyStop during_set_up(progress, std::nullopt);  // Or Ctrl-C would lose the others.
  try {
    return choose(algorithm, rules.options, rules.time_limit, fresh_backend(), progress);
  } catch (const UsageError& error) {
    return failed("refused", error.what());
  } catch (const std::bad_alloc&) {
    return failed("failed", "out of memory");
  } catch (const std::exception& error) {
    return failed("failed", error.what());
  }
}

void announce(const Entry& entry, Console& console) {
  if (entry.seconds) {
    console.note(fmt::format("{}: {} in {:.3f} s", entry.name,
                             counted(entry.selection.seeds.size(), "seed"), *entry.seconds));
  }
  if (entry.failure) console.note(fmt::format("{}: {}", entry.name, entry.status()));
  for (const std::string& note : entry.selection.notes) {
    console.note(fmt::format("note: {}: {}", entry.name, note));
  }
}

void take_bound(const Entry& certifier, Findings& findings) {
  findings.bound = certifier.selection.certificate;
  if (findings.bound) return;
  findings.notes.push_back("no upper bound: " + (certifier.failure
                                                     ? certifier.failure->cause
                                                     : "there is nothing to gain by any choice"));
}

}  // namespace

void require_a_taker(const ContestRules& rules, const Question& question) {
  std::string refusal;
  for (const Algorithm* algorithm : rules.algorithms) {
    try {
      algorithm->scope.check(algorithm->name, question, rules.options);
      return;
    } catch (const UsageError& error) {
      if (refusal.empty()) refusal = error.what();
    }
  }
  throw UsageError(refusal);
}

Findings hold_contest(const ContestRules& rules, std::vector<Entry> given,
                      const std::function<Backend&()>& fresh_backend, Console& console) {
  const Diffusion& diffusion = fresh_backend().diffusion();
  for (Entry& entry : given) {
    admit(entry, diffusion, rules.options);
    announce(entry, console);
  }
  Findings findings = {.entries = {},
                       .rivals = rivals_of(rules.options, diffusion.question(),
                                           "of " + counted(rules.options.k, "seed"))};
  std::vector<Entry>& entries = findings.entries;
  for (const Algorithm* algorithm : rules.algorithms) {
    announce(entries.emplace_back(attempt(*algorithm, rules, fresh_backend, console.progress())),
             console);
  }
  if (given.empty() &&
      std::ranges::all_of(entries, [](const Entry& entry) { return entry.failure.has_value(); })) {
    throw Error(fmt::format("{}: {}", entries.front().name, entries.front().failure->cause));
  }

  // Under a reach the lists differ in size, and no one bound speaks of them all.
  const auto listed = std::ranges::find(entries, kCertifier, &Entry::name);
  if (!rules.options.reach && listed != entries.end()) {
    take_bound(*listed, findings);
  } else if (!rules.options.reach && rules.wants_bound) {
    take_bound(attempt(find_algorithm(kCertifier), rules, fresh_backend, console.progress()),
               findings);
  }
  for (const std::string& note : findings.notes) console.note("note: " + note);
  std::ranges::move(given, std::back_inserter(entries));
  return findings;
}

}  // namespace flashover::cli
