// The hash shows no bias, and no dependence between neighbouring keys, nodes or worlds.
#include "sampling/random.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <functional>
#include <vector>

#include "engine/engine.hpp"

namespace flashover::test {
namespace {

constexpr std::uint32_t kDraws = 1 << 18;

World world(std::uint64_t index) { return sample_of({7}, index).world; }

// Chi-square of `cell(i)` against equal cells, in standard deviations from its mean.
double excess(std::uint32_t cells, const std::function<std::uint32_t(std::uint32_t)>& cell) {
  std::vector<double> counts(cells);
  for (std::uint32_t i = 0; i < kDraws; ++i) ++counts[cell(i)];
  const double expected = 1.0 * kDraws / cells;
  double sum = 0;
  for (const double count : counts) sum += (count - expected) * (count - expected) / expected;
  return std::abs(sum - (cells - 1)) / std::sqrt(2.0 * (cells - 1));
}

std::uint32_t pair_cell(std::uint32_t a, std::uint32_t b) { return (a >> 27) * 32 + (b >> 27); }

TEST(Random, PhiloxMatchesItsPublishedVector) {
  const Sample sample = sample_of({}, 0);
  EXPECT_EQ(sample.world.offset, 0x6627e8d5U);
  EXPECT_EQ(sample.world.salt, 0xe169c58dU);
  EXPECT_EQ(sample.spare_bits, 0xbc57ac4c9b00dbd8U);
}

TEST(Random, EveryPartOfAStreamChangesItsSamples) {
  const auto first = [](const Stream& stream) { return sample_of(stream, 0).spare_bits; };
  EXPECT_NE(first({}), first({1}));
  EXPECT_NE(first({}), first({std::uint64_t{1} << 32}));
  EXPECT_NE(first({}), first({0, Stream::Purpose::kValidation}));
  EXPECT_NE(first({}), first({0, Stream::Purpose::kSimulation, 1}));
  EXPECT_NE(first({}), sample_of({}, std::uint64_t{1} << 32).spare_bits);
}

TEST(Random, EveryWindowOfBitsIsUniform) {
  for (const int shift : {0, 11, 22}) {
    const auto window = [=](std::uint32_t bits) { return bits >> shift & 1023; };
    EXPECT_LT(excess(1024, [&](auto i) { return window(hash(world(0), i)); }), kSigmas);
    EXPECT_LT(excess(1024, [&](auto i) { return window(hash(world(i), 5)); }), kSigmas);
  }
}

TEST(Random, NeighbouringKeysAreIndependent) {
  for (const std::uint32_t gap : {1, 2, 3, 16, 89, 4181, 65536}) {
    const auto across_worlds = [&](std::uint32_t i) {
      return pair_cell(hash(world(i), 9), hash(world(i), 9 + gap));
    };
    const auto within_a_world = [&](std::uint32_t i) {
      const std::uint32_t key = i / gap * 2 * gap + i % gap;  // No key serves twice.
      return pair_cell(hash(world(1), key), hash(world(1), key + gap));
    };
    EXPECT_LT(excess(1024, across_worlds), kSigmas) << gap;
    EXPECT_LT(excess(1024, within_a_world), kSigmas) << gap;
  }
}

TEST(Random, NeighbouringWorldsAreIndependent) {
  const auto one_key = [](auto i) {
    return pair_cell(hash(world(2 * i), 3), hash(world(2 * i + 1), 3));
  };
  const auto all_keys = [](auto i) { return pair_cell(hash(world(0), i), hash(world(1), i)); };
  EXPECT_LT(excess(1024, one_key), kSigmas);
  EXPECT_LT(excess(1024, all_keys), kSigmas);
}

TEST(Random, ANodesDrawsAreIndependentOfItsOwnHashAndOfItsNeighbours) {
  const auto own = [](auto i) {
    return pair_cell(hash(world(i), 4), hash(world_at(world(i), 4), 0));
  };
  const auto next = [](auto i) {
    return pair_cell(hash(world_at(world(i), 4), 1), hash(world_at(world(i), 5), 0));
  };
  EXPECT_LT(excess(1024, own), kSigmas);
  EXPECT_LT(excess(1024, next), kSigmas);
}

// Weak arcs are decided far out in the tail, which equal cells hardly see.
TEST(Random, RareEventsAtNeighbouringKeysCoincideByChanceAlone) {
  constexpr std::uint32_t kKeys = 1 << 22;
  constexpr Probability kRare = kCertain / 64;
  double both = 0;
  for (std::uint32_t key = 0; key < kKeys; ++key) {
    const World at = {world(0).offset, world(0).salt + key / 64 * kHashSecondFactor};
    both += draw(at, 2 * key) < kRare && draw(at, 2 * key + 1) < kRare ? 1 : 0;
  }
  const double expected = kKeys / 4096.0;
  EXPECT_NEAR(both, expected, kSigmas * std::sqrt(expected));
}

}  // namespace
}  // namespace flashover::test
