// What check_conformance() says of custom backends: sound ones, idle ones and subtly wrong ones.
#include <gmock/gmock.h>

#include <algorithm>
#include <stdexcept>

#include "conformance/tampered.hpp"

namespace flashover::test {
namespace {

using testing::Contains;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::IsEmpty;

ConformanceReport report_on(Tampering tampering) {
  const Registration mine = install(std::move(tampering));
  return check_conformance({.backend = "mine", .threads = 1});
}

// Why that case fails, or nothing.
std::string cause_in(const ConformanceReport& report, std::string_view name) {
  const auto failure = std::ranges::find(report.failures, name, &ConformanceReport::Failure::name);
  return failure == report.failures.end() ? "" : failure->cause;
}

TEST(Audit, CountsOnlyTheCasesInWhichTheBackendWorked) {
  const ConformanceReport report = report_on({.cascades = kCascades});
  EXPECT_THAT(report.failures, IsEmpty());
  EXPECT_GT(report.cases, 30);
  for (const char* name : {"iteration_guards", "gains_ic", "concave_threshold", "sentinels"}) {
    EXPECT_THAT(report.skipped, Contains(name));
  }
  EXPECT_GT(report.operations.at(0).samples, kLargestBatch);
  EXPECT_EQ(report.operations.at(0).passed_to_cpu, 0);
  EXPECT_EQ(report.operations.at(1).name, "reverse sets");
  EXPECT_EQ(report.operations.at(1).samples, 0);
}

TEST(Audit, FailsABackendThatDeclinesEverything) {
  const ConformanceReport report = report_on({});
  EXPECT_EQ(report.cases, report.failures.size());
  EXPECT_THAT(cause_in(report, "any_operation"), HasSubstr("nothing of it was tested"));
}

TEST(Audit, ShowsThatAWrapperPassedAllOn) {
  const ConformanceReport report =
      report_on({.cascades = kCascades, .reverse_sets = kReverseSets, .wraps_cpu = true});
  EXPECT_THAT(report.failures, IsEmpty());
  for (const auto& operation : report.operations) {
    EXPECT_GT(operation.samples, 0);
    EXPECT_EQ(operation.passed_to_cpu, operation.samples);
  }
}

TEST(Audit, ReportsAnExceptionAsAFailure) {
  const auto fail = [](Told& /*told*/) { throw std::logic_error("no bitstream"); };
  EXPECT_EQ(cause_in(report_on({.falsify = fail}), "long_chain"), "no bitstream");
}

TEST(Audit, CanBeCancelled) {
  Progress progress;
  const Registration mine =
      install(changing_values([&](Values& /*values*/) { progress.cancel(); }));
  EXPECT_THROW(check_conformance({.backend = "mine"}, &progress), Interrupted);
}

struct Fault {
  const char* name;
  const char* caught_by;
  const char* cause;
  Tampering tampering;
};

Tampering told_forward(std::function<void(Told&)> falsify) {
  return {.cascades = kCascades, .falsify = std::move(falsify)};
}

Tampering told_reverse(std::function<void(Told&)> falsify) {
  return {.reverse_sets = kReverseSets, .falsify = std::move(falsify)};
}

std::vector<Fault> faults() {
  const auto one_step_more = [](Told& told) { told.steps = std::max(told.steps, told.steps + 1); };
  return {
      {"less_or_equal", "weights_at_their_draws_ic",
       "^the cascade of seed set 0 in sample 0 came to 300, but is worth 100$",
       told_forward([](Told& told) {
         for (Probability& width : told.widths) ++width;
       })},
      {"single_precision", "weights_at_their_draws_lt", "came to", told_forward([](Told& told) {
         for (Probability& width : told.widths) {
           width = static_cast<Probability>(static_cast<float>(width));
         }
       })},
      {"values_lose_a_bit", "values_in_a_giant", "came to", told_forward([](Told& told) {
         for (std::uint64_t& value : told.units) value &= ~std::uint64_t{1};
       })},
      {"late_deadline", "deadline_lt", "came to", told_forward(one_step_more)},
      {"horizon_ignored", "layers_lt", "came to",
       told_forward([](Told& told) { told.layers = 0; })},
      {"worlds_swapped", "many_worlds_by_a_deadline", "came to",
       changing_values([](Values& values) {
         if (values.size() > 1) std::swap(values[0], values[1]);
       })},
      {"sample_numbers_of_32_bits",
       "samples_past_32_bits",
       "in sample 4294967296 ",
       {.cascades =
            [](CustomBackend& plain, const CascadeBatch& batch, Progress& progress) {
              Values values = plain.cascades(batch, progress);
              if ((batch.first + batch.count) >> 32 == 0) return values;
              for (std::size_t i = 0; i < values.size(); ++i) {
                const auto number = static_cast<std::uint32_t>(batch.first + i % batch.count);
                const auto seeds = batch.seed_sets.subspan(i / batch.count, 1);
                values[i] = plain.cascades({seeds, batch.stream, number, 1}, progress)[0];
              }
              return values;
            }}},
      {"grid_of_65535", "largest_batch", "came to", changing_values([](Values& values) {
         for (std::size_t i = 65'535; i < values.size(); ++i) values[i] = values[i - 65'535];
       })},
      {"late_reverse_deadline", "deadline_2", "^reverse set [0-9]+ (should not hold|was stopped)",
       told_reverse(one_step_more)},
      {"aliases_ignored", "unequal_weights_lt", "^reverse set [0-9]+ ",
       told_reverse([](Told& told) { told.tables.aliases = nullptr; })},
      {"sets_cut_short", "reverse_set_of_70000", "^reverse set 0 lacks site",
       changing_sets([](ReverseSets& sets) {
         if (sets.sizes.size() != 1 || sets.sizes[0] <= 65'536) return;
         sets.members.resize(sets.sizes[0] = 65'536);
       })},
      {"last_set_of_a_batch_cut", "several_batches", "wrong in one batch, but right in two",
       changing_sets([](ReverseSets& sets) {
         if (sets.sizes.size() < 500) return;
         sets.members.resize(sets.members.size() - (std::exchange(sets.sizes.back(), 1) - 1));
       })},
  };
}

class Planted : public testing::TestWithParam<std::size_t> {};

TEST_P(Planted, FaultIsCaught) {
  const Fault fault = faults()[GetParam()];
  const ConformanceReport report = report_on(fault.tampering);
  EXPECT_THAT(cause_in(report, fault.caught_by), ContainsRegex(fault.cause));
  EXPECT_LT(report.failures.size(), report.cases);
}

INSTANTIATE_TEST_SUITE_P(Every, Planted, testing::Range<std::size_t>(0, faults().size()),
                         [](const auto& test) { return faults()[test.param].name; });

}  // namespace
}  // namespace flashover::test
