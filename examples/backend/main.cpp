// Registers two backends, checks one, and picks seeds on both. It fails if any result is wrong.
#include <flashover/flashover.hpp>

#include <cstdint>
#include <exception>
#include <iostream>
#include <memory>
#include <vector>

#include "plain_backend.hpp"

namespace {

using namespace flashover;

// A wrapper: it counts the cascades, and has the CPU backend run them.
struct Counting : CustomBackend {
  Counting(const Process& process, std::uint64_t& total) : cpu(process.cpu()), count(total) {}

  bool supports(Operation operation) const override { return operation == Operation::kCascades; }

  std::vector<std::uint64_t> cascades(const CascadeBatch& batch, Progress& progress) override {
    count += batch.seed_sets.size() * batch.count;
    return cpu.cascades(batch, progress);
  }

  CustomBackend& cpu;
  std::uint64_t& count;
};

bool conforms() {
  const ConformanceReport report = check_conformance({.backend = "plain"});
  for (const auto& failure : report.failures) {
    std::cout << failure.name << ": " << failure.cause << '\n';
  }
  std::cout << report.cases - report.failures.size() << " of " << report.cases << " cases passed\n";
  for (const auto& operation : report.operations) {
    std::cout << operation.samples - operation.passed_to_cpu << ' ' << operation.name
              << " of its own were checked\n";
  }
  return report.failures.empty();
}

bool picks_as_the_cpu_does(const Network& network) {
  Engine plain(network, {}, {.backend = "plain"});
  const SelectResult result = plain.select({.k = 5});

  const SelectResult expected = Engine(network, {}, {.backend = "cpu"}).select({.k = 5});
  std::cout << "seeds from the " << plain.backend() << " backend reach " << result.spread->mean
            << ", and from the CPU " << expected.spread->mean << '\n';
  return result.seeds == expected.seeds && result.certificate == expected.certificate &&
         result.spread->mean == expected.spread->mean;
}

// The engine keeps the graph on its backend from one batch to the next.
void score_batches(Engine& engine) {
  for (NodeId node = 0; node < 3; ++node) {
    const std::vector<NodeSet> batch = {{node}, {node, 10}};
    const SpreadResult result = engine.spread_each(batch, {.runs = 1000});
    std::cout << "beside node " << node << ", node 10 adds "
              << result.spreads[1].mean - result.spreads[0].mean << '\n';
  }
}

bool counts_cascades(const Network& network) {
  std::uint64_t count = 0;
  register_backend({.name = "counting", .create = [&](const Process& process) {
                      return std::make_unique<Counting>(process, count);
                    }});
  Engine engine(network, {}, {.backend = "counting"});
  unregister_backend("counting");
  score_batches(engine);
  std::cout << "that took " << count << " cascades\n";
  return count == 6000;
}

}  // namespace

int main() try {
  register_backend({.name = "plain", .create = make_plain_backend});
  const Network network = Network::generate({.kind = "power-law", .nodes = 1000, .arcs = 4000});
  return conforms() && picks_as_the_cpu_does(network) && counts_cascades(network) ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
