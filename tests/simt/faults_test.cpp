// The CUDA backend on machines that lack something or break, which only an emulator can provide.
#include <gmock/gmock.h>

#include <string>
#include <thread>

#include "backend/conformance.hpp"
#include "backend/reverse_family.hpp"
#include "cpu/cpu_backend.hpp"
#include "machine_fixture.hpp"

namespace flashover {
namespace {

using simt::machine;
using testing::AllOf;
using testing::HasSubstr;
using testing::Optional;
using testing::ThrowsMessage;

constexpr Model kIc = Model::kIndependentCascade;

const ConformanceCase kSmallCase = {"small",
                                    {Shape::kSkewed, 30, 90},
                                    "random",
                                    {},
                                    {.seed_counts = {2}, .reverse_sets = 33, .picks = 1}};

int current_gpu() {
  int gpu = -1;
  cudaGetDevice(&gpu);
  return gpu;
}

class Faults : public simt::MachineTest {
 protected:
  static auto refuses(const BackendOptions& options) {
    return [=] { check_backend_options(options); };
  }

  static auto with(const char* text) { return ThrowsMessage<Error>(HasSubstr(text)); }
};

TEST_F(Faults, SaysWhyThereIsNoGpu) {
  machine().compute_capability = 70;
  EXPECT_THAT(refuses({"cuda"}), with("the kernels need sm_75 or later"));
  machine().devices = 0;
  EXPECT_THAT(refuses({"cuda"}), with("cudaGetDeviceCount failed: no CUDA-capable device"));
  machine().driver_version = 11'080;
  EXPECT_THAT(refuses({"cuda"}), with("the NVIDIA driver supports CUDA 11.8"));
  machine().driver_version = 0;
  EXPECT_THAT(refuses({.device = 1}), with("no NVIDIA driver is installed"));
}

TEST_F(Faults, TakesTheGpuAskedFor) {
  machine().devices = 2;
  EXPECT_THAT(refuses({.device = 2}), with("there is no GPU 2: the last one is 1"));
  EXPECT_EQ(find_failure(kSmallCase, {.device = 1}), std::nullopt);
  EXPECT_EQ(current_gpu(), 1);
}

TEST_F(Faults, PassesOverAProhibitedGpu) {
  machine().devices = 2;
  machine().prohibited_device = 0;
  EXPECT_THAT(refuses({.device = 0}), with("prohibited"));
  EXPECT_EQ(find_failure(kSmallCase, {"cuda"}), std::nullopt);
  EXPECT_EQ(current_gpu(), 1);
}

TEST_F(Faults, KeepsToItsGpuWhenCalledFromAnotherThread) {
  machine().devices = 2;
  Diffusion diffusion(make_shaped_graph(kSmallCase.shape, "indegree", kIc), {}, 1);
  const auto backend = make_backend(diffusion, {.device = 1});
  Transcript actual;
  std::thread([&] { actual = transcribe(*backend, kSmallCase.workload); }).join();
  const Transcript expected = transcribe(*make_cpu_backend(diffusion, 1), kSmallCase.workload);
  EXPECT_EQ(first_difference(actual, expected), std::nullopt);
}

TEST_F(Faults, AnyAllocationMayFailAndNothingLeaks) {
  int failures = 0;
  for (;; ++failures) {
    machine().allocations_before_failure = failures;
    const auto failure = find_failure(kSmallCase, {"cuda"});
    ASSERT_EQ(simt::open_resources(), 0);
    if (machine().allocations_before_failure) {
      EXPECT_EQ(failure, std::nullopt);
      break;
    }
    ASSERT_THAT(failure, Optional(HasSubstr(failures == 0 ? "cudaMallocHost" : "has no room for")));
  }
  EXPECT_GT(failures, 30);
}

TEST_F(Faults, StaysUsableAfterAFailedAllocation) {
  Diffusion diffusion(make_shaped_graph(kSmallCase.shape, "indegree", kIc), {}, 1);
  const auto backend = make_backend(diffusion, {"cuda"});
  machine().allocations_before_failure = 1;
  EXPECT_THAT([&] { transcribe(*backend, kSmallCase.workload); }, with("no room for the graph"));
  const Transcript expected = transcribe(*make_cpu_backend(diffusion, 1), kSmallCase.workload);
  EXPECT_EQ(first_difference(transcribe(*backend, kSmallCase.workload), expected), std::nullopt);
}

TEST_F(Faults, AnyAmountOfMemoryGivesTheRightAnswerOrSaysWhatIsMissing) {
  machine().memory_bytes = 0;
  for (; const auto failure = find_failure(kSmallCase, {"cuda"}); machine().memory_bytes += 1000) {
    ASSERT_THAT(*failure, AllOf(HasSubstr("GPU 0 has no room for"), HasSubstr("bytes needed")));
    ASSERT_LT(machine().memory_bytes, 20'000);
  }
  EXPECT_GT(machine().memory_bytes, 3000);
}

TEST_F(Faults, AKernelThatFaultsBecomesAnErrorThatNamesTheCall) {
  machine().kernel_fault = cudaErrorIllegalAddress;
  EXPECT_THAT(find_failure(kSmallCase, {"cuda"}),
              Optional(AllOf(HasSubstr("cudaStreamSynchronize failed"),
                             HasSubstr("cudaErrorIllegalAddress"))));
}

TEST_F(Faults, ALaunchThatFailsNamesItsKernelOrAlgorithm) {
  machine().launch_fault = cudaErrorNoKernelImageForDevice;
  EXPECT_THAT(find_failure(kSmallCase, {"cuda"}), Optional(HasSubstr("the cascade kernel failed")));
  Diffusion diffusion(make_shaped_graph(kSmallCase.shape, "indegree", kIc), {}, 1);
  EXPECT_THAT([&] { make_backend(diffusion, {"cuda"})->new_family({}, {}); },
              with("thrust::fill_n failed: no kernel image"));
}

// On a graph for which a GPU pays off.
class Auto : public simt::MachineTest {
 protected:
  std::string choice() {
    const BackendOptions options = {.note = [&](const std::string& line) { notes_ += line; }};
    return std::string(make_backend(diffusion_, options)->name());
  }

  Diffusion diffusion_{make_shaped_graph({Shape::kChain, 250'001}, "indegree", kIc), {}, 1};
  std::string notes_;
};

TEST_F(Auto, TakesAGpuThatWorks) {
  EXPECT_EQ(choice(), "cuda");
  EXPECT_EQ(notes_, "");
}

TEST_F(Auto, TakesTheCpuInSilenceWithoutADriver) {
  machine().driver_version = 0;
  EXPECT_EQ(choice(), "cpu");
  EXPECT_EQ(notes_, "");
}

TEST_F(Auto, TakesTheCpuForAGraphThatDoesNotFit) {
  machine().memory_bytes = 8 << 20;
  EXPECT_EQ(choice(), "cpu");
  EXPECT_THAT(notes_, HasSubstr("using the CPU, since GPU 0 has no room for the graph: 13.4 MiB"));
}

TEST_F(Auto, DistrustsAGpuThatGivesWrongAnswers) {
  machine().corrupted_download_bytes = 1000 * sizeof(std::uint32_t);  // The check's set counts.
  EXPECT_EQ(choice(), "cpu");
  EXPECT_THAT(notes_, AllOf(HasSubstr("GPU 0 failed its check"), HasSubstr("(set counts)")));
}

TEST_F(Auto, DistrustsAGpuWhoseKernelsFault) {
  machine().kernel_fault = cudaErrorIllegalAddress;
  EXPECT_EQ(choice(), "cpu");
  EXPECT_THAT(notes_, HasSubstr("cudaErrorIllegalAddress"));
}

}  // namespace
}  // namespace flashover
