// One process on two emulated GPUs, and the GPU that each rank of a host takes.
#include <gmock/gmock.h>

#include "api/hardware.hpp"
#include "backend/conformance.hpp"
#include "cpu/cpu_backend.hpp"
#include "machine_fixture.hpp"

namespace flashover {
namespace {

using simt::machine;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Key;
using testing::ThrowsMessage;

class SeveralGpus : public simt::MachineTest {
 protected:
  SeveralGpus() { machine().devices = 3; }

  std::unique_ptr<Backend> backend_on(const EngineOptions& options) {
    return make_local_backend(options, diffusion_, notes_);
  }

  void expect_the_bits_of_the_cpu(Backend& backend) {
    const Workload workload = {.seed_counts = {2, 9}, .reverse_sets = 301, .picks = 4};
    const Transcript expected = transcribe(*make_cpu_backend(diffusion_, 1), workload);
    EXPECT_EQ(first_difference(transcribe(backend, workload), expected), std::nullopt);
  }

  Diffusion diffusion_{
      make_shaped_graph({Shape::kSkewed, 100, 400}, "random", Model::kIndependentCascade), {}, 1};
  std::vector<std::string> notes_;
};

TEST_F(SeveralGpus, TheNamedOnesShareTheWork) {
  expect_the_bits_of_the_cpu(*backend_on({.devices = {2, 0}}));
  EXPECT_THAT(machine().launches, ElementsAre(Key(0), Key(2)));
}

TEST_F(SeveralGpus, AllMeansTheUsableOnes) {
  machine().prohibited_device = 0;
  expect_the_bits_of_the_cpu(*backend_on({.all_devices = true}));
  EXPECT_THAT(machine().launches, ElementsAre(Key(1), Key(2)));
}

TEST_F(SeveralGpus, OneThatCannotBeUsedIsAnError) {
  machine().prohibited_device = 1;
  const EngineOptions both = {.devices = {0, 1}};
  EXPECT_THAT([&] { backend_on(both); }, ThrowsMessage<Error>(HasSubstr("prohibited")));
}

TEST_F(SeveralGpus, RanksOfAHostTakeTheUsableOnesInTurn) {
  machine().prohibited_device = 1;
  for (const auto& [turn, gpu] : {std::pair{0, 0}, std::pair{1, 2}, std::pair{2, 0}}) {
    machine().launches.clear();
    expect_the_bits_of_the_cpu(*make_backend(diffusion_, {.name = "cuda", .turn = turn}));
    EXPECT_THAT(machine().launches, ElementsAre(Key(gpu))) << turn;
  }
}

}  // namespace
}  // namespace flashover
