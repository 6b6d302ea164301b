// Buffers, parallel loops and the portable logarithm.
#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdlib>
#include <latch>
#include <numeric>
#include <set>
#include <stdexcept>
#include <thread>

#include "support/buffer.hpp"
#include "support/parallel.hpp"
#include "support/portable_log.hpp"

namespace flashover::test {
namespace {

TEST(Buffer, KeepsItsContentAndItsPaddingAtEverySize) {
  Buffer<std::uint8_t> buffer(1, 7);
  for (const std::size_t size : {4096, 1 << 20, 1 << 21, (1 << 21) + 4096, 5 << 20}) {
    buffer.reserve(size);
    buffer.resize(size, 7);
    std::fill_n(buffer.data() + size, kBufferPadding, 0);
    EXPECT_EQ(static_cast<std::size_t>(std::ranges::count(buffer, 7)), size);
  }
}

TEST(ParallelBlocks, VisitsEachItemOnce) {
  for (const int threads : {1, 4}) {
    std::vector<int> visits(1003);
    parallel_blocks(threads, visits.size(), 10, [&](int worker, auto begin, auto end) {
      EXPECT_LT(worker, threads);
      for (auto i = begin; i < end; ++i) ++visits[i];
    });
    EXPECT_EQ(std::ranges::count(visits, 1), 1003);
  }
}

// The sums are not atomic, so a worker's number that two threads shared would lose items.
TEST(ParallelBlocks, KeepsWorkersApartInLoopAfterLoopOnSeveralThreadsAtOnce) {
  const auto loop_often = [] {
    for (int round = 0; round < 3000; ++round) {
      std::vector<std::uint64_t> sums(2 + round % 4);
      parallel_blocks(static_cast<int>(sums.size()), 40, 1, [&](int worker, auto item, auto) {
        parallel_blocks(2, 50, 1, [&](int, auto, auto) { sums.at(worker) += item; });
      });
      ASSERT_EQ(std::reduce(sums.begin(), sums.end()), 50 * 780);
    }
  };
  const std::jthread other(loop_often);
  loop_often();
}

TEST(ParallelBlocks, RunsOnAsManyThreadsAsAsked) {
  std::latch all_there(5);
  std::vector<std::thread::id> threads(5);
  parallel_blocks(5, 5, 1, [&](int worker, auto, auto) {
    threads.at(worker) = std::this_thread::get_id();
    all_there.arrive_and_wait();
  });
  EXPECT_EQ(std::set(threads.begin(), threads.end()).size(), 5);
  EXPECT_EQ(threads[0], std::this_thread::get_id());
}

TEST(ParallelBlocks, WorksInAnExitHandler) {
  static const auto count_items = [] {
    std::atomic<int> items = 0;
    parallel_blocks(2, 7, 1, [&](int, auto, auto) { ++items; });
    return items.load();
  };
  const auto loop_and_exit = [] {
    std::atexit([] { std::_Exit(count_items()); });
    std::exit(count_items() + 1);
  };
  EXPECT_EXIT(loop_and_exit(), testing::ExitedWithCode(7), "");
}

TEST(ParallelBlocks, HandsAnExceptionToTheCaller) {
  const auto fail = [](int /*worker*/, std::uint64_t begin, std::uint64_t /*end*/) {
    if (begin == 50) throw std::range_error("planted");
  };
  EXPECT_THROW(parallel_blocks(3, 1ULL << 50, 1, fail), std::range_error);
}

TEST(PortableLog, AgreesWithTheCLibrary) {
  for (int i = -4000; i <= 4000; ++i) {
    for (const double x : {std::pow(1.0137, i), 1 + i * 0x1p-31}) {
      EXPECT_NEAR(portable_log(x), std::log(x), 1e-15 * std::abs(std::log(x))) << x;
    }
  }
}

}  // namespace
}  // namespace flashover::test
