// The emulator catches the mistakes that it is there to catch.
#include <gmock/gmock.h>

#include <cub/util_device.cuh>
#include <vector>

#include "cuda/device_array.hpp"
#include "cuda/launch.cuh"
#include "machine_fixture.hpp"

namespace flashover::gpu {
namespace {

using testing::Each;
using testing::HasSubstr;
using testing::Not;
using testing::ThrowsMessage;

// CUB counts the devices once in a process, so it must first see as many as any test has.
[[maybe_unused]] const int kDevicesSeenByCub = [] {
  simt::machine().devices = 3;
  const int count = cub::DeviceCount();
  simt::machine() = simt::Machine();
  return count;
}();

__global__ void write_sevens(int* out) { out[grid_thread()] = 7; }

__global__ void broadcast_without_barrier(int* out) {
  __shared__ int value;
  if (threadIdx.x == 0) value = 7;
  out[threadIdx.x] = value;
}

__global__ void vote_with_half_the_mask(int* /*out*/) {
  if (threadIdx.x % 2 == 0) __ballot_sync(0xffffffff, 1);
  __syncthreads();
}

class Emulator : public simt::MachineTest {
 protected:
  Emulator() { GTEST_FLAG_SET(death_test_style, "threadsafe"); }
};

struct Rig {
  std::vector<int> run(void (*kernel)(int*), unsigned blocks = 1) {
    launch(device, "the kernel", kernel, blocks * kBlockThreads, array.data());
    return array.download();
  }

  Device device{0, 1 << 20};
  DeviceArray<int> array{device, kBlockThreads, "a test"};
};

TEST_F(Emulator, DeviceMemoryDoesNotStartAsZeros) {
  EXPECT_THAT(Rig().array.download(), Each(Not(0)));
}

TEST_F(Emulator, TheHostCannotReadDeviceMemory) {
  const Rig rig;
  EXPECT_DEATH(std::exit(*static_cast<volatile int*>(rig.array.data()) * 0), "");
}

TEST_F(Emulator, AKernelCannotBeGivenHostMemory) {
  const Rig rig;
  std::vector<int> host(kBlockThreads);
  EXPECT_THAT([&] { launch(rig.device, "the kernel", write_sevens, 1, host.data()); },
              ThrowsMessage<Error>(HasSubstr("cudaErrorIllegalAddress")));
}

TEST_F(Emulator, ACopyMustFitItsDirectionAndItsAllocation) {
  Rig rig;
  std::vector<int> host(kBlockThreads + 1);
  EXPECT_THROW(rig.device.upload(host.data(), host.data(), sizeof(int)), Error);
  EXPECT_THROW(rig.array.upload(host), Error);
}

TEST_F(Emulator, ACopyArrivesOnlyWhenTheHostWaits) {
  Rig rig;
  launch(rig.device, "the kernel", write_sevens, kBlockThreads, rig.array.data());
  int value = 0;
  check(cudaMemcpyAsync(&value, rig.array.data(), sizeof value, cudaMemcpyDeviceToHost,
                        rig.device.stream()),
        "the copy");
  EXPECT_EQ(value, 0);
  rig.device.wait();
  EXPECT_EQ(value, 7);
}

TEST_F(Emulator, AWarpMaskThatNeverFillsIsADeadlock) {
  EXPECT_DEATH(Rig().run(vote_with_half_the_mask), "simt: deadlock");
}

#if defined(__SANITIZE_THREAD__)

extern "C" [[gnu::visibility("default")]] const char* __tsan_default_options() {
  return "halt_on_error=1";
}

__global__ void add_without_atomic(int* out) {
  if (threadIdx.x == 0) *out += 1;
}

TEST_F(Emulator, ThreadSanitizerSeesAMissingBarrier) {
  EXPECT_DEATH(Rig().run(broadcast_without_barrier), "data race");
}

TEST_F(Emulator, ThreadSanitizerSeesARaceBetweenBlocks) {
  EXPECT_DEATH(Rig().run(add_without_atomic, 2), "data race");
}

#else

TEST_F(Emulator, ShufflingShowsAMissingBarrier) {
  simt::machine().shuffle_seed = 1;
  EXPECT_THAT(Rig().run(broadcast_without_barrier), Not(Each(7)));
}

#endif

#if defined(__SANITIZE_ADDRESS__)

__global__ void overrun_shared_memory(int* out) {
  __shared__ int values[kBlockThreads];
  int* volatile const shifted = values + 1;
  out[threadIdx.x] = shifted[threadIdx.x];
}

TEST_F(Emulator, AddressSanitizerSeesOverruns) {
  EXPECT_DEATH(Rig().run(write_sevens, 2), "use-after-poison");
  EXPECT_DEATH(Rig().run(overrun_shared_memory), "global-buffer-overflow");
}

#endif

}  // namespace
}  // namespace flashover::gpu
