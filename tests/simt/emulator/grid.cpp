#include "grid.hpp"

#include <algorithm>
#include <numeric>
#include <random>
#include <span>
#include <thread>
#include <vector>

#include "machine.hpp"
#include "scheduler.hpp"

dim3 gridDim;
dim3 blockDim;

namespace simt {
namespace {

// ThreadSanitizer finds races between blocks only if they run on different host threads. Other
// builds keep to one, which makes their runs repeatable.
#ifdef __SANITIZE_THREAD__
constexpr bool kRunsBlocksAtOnce = true;
#else
constexpr bool kRunsBlocksAtOnce = false;
#endif

using Kernel = std::function<void()>;

void run_blocks(unsigned scheduler, std::span<const unsigned> blocks, const Kernel& kernel,
                unsigned seed) {
  const auto call = [](const void* function) { (*static_cast<const Kernel*>(function))(); };
  for (const unsigned block : blocks) {
    run_block(scheduler, {call, &kernel, block, blockDim.x, seed});
  }
}

// Differs from launch to launch, and is 0 only if the machine does not shuffle.
unsigned next_seed() {
  static unsigned launches = 0;
  const unsigned seed = machine().shuffle_seed;
  return seed == 0 ? 0 : (seed * 0x9e3779b9 + ++launches * 0x85ebca6b) | 1;
}

}  // namespace

void run_grid(const Grid& grid, const Kernel& kernel) {
  gridDim = grid.blocks;
  blockDim = grid.threads;
  const unsigned seed = next_seed();
  std::vector<unsigned> order(grid.blocks.x);
  std::iota(order.begin(), order.end(), 0);
  if (seed != 0 && !grid.keeps_block_order) {
    std::shuffle(order.begin(), order.end(), std::minstd_rand(seed));
  }

  const std::span<const unsigned> blocks = order;
  const std::size_t aside = kRunsBlocksAtOnce && !grid.keeps_block_order ? blocks.size() / 2 : 0;
  std::jthread other;
  if (aside > 0) other = std::jthread([&] { run_blocks(1, blocks.first(aside), kernel, seed); });
  run_blocks(0, blocks.subspan(aside), kernel, seed);
}

}  // namespace simt
