// usage: pick_seeds GRAPH K
// Prints the K best seeds of a graph whose edges work both ways, and how far they reach.
#include <cstdio>
#include <exception>
#include <flashover/flashover.hpp>
#include <string>

int main(int argc, char** argv) try {
  if (argc != 3) throw flashover::UsageError("usage: pick_seeds GRAPH K");
  flashover::Engine engine(flashover::Network::load(argv[1], {.undirected = true}));
  const flashover::SelectResult result = engine.select({.k = std::stoi(argv[2])});

  for (const flashover::Seed& seed : result.seeds) {
    std::puts(engine.names().name(seed.node).c_str());
  }
  std::printf("spread %.17g\n", result.spread->mean);
  if (result.certificate) std::printf("share of the optimum %.3f\n", result.certificate->ratio());
} catch (const std::exception& error) {
  std::fprintf(stderr, "pick_seeds: %s\n", error.what());
  return 1;
}
