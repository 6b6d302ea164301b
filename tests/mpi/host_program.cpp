// A program that runs MPI itself and uses the library within it. It prints "passed" on rank 0.
#include <mpi.h>

#include <flashover/flashover.hpp>
#include <iostream>

using namespace flashover;

namespace {

void require(bool holds, const char* claim) {
  if (holds) return;
  std::cerr << "not so: " << claim << '\n';
  MPI_Abort(MPI_COMM_WORLD, 1);
}

template <class Exception, class Work>
void require_throw(Work work, const char* cause) {
  try {
    work();
  } catch (const Exception& error) {
    return require(std::string_view(error.what()).find(cause) != std::string_view::npos, cause);
  }
  require(false, cause);
}

// Returns an engine that has outlived its cluster.
std::optional<Engine> share_work(const Network& network) {
  Cluster cluster;
  if (cluster.rank() > 0) {
    cluster.serve([&](Progress& /*progress*/) { return network; });
    return std::nullopt;
  }
  const Question threshold = {.model = Model::kLinearThreshold, .deadline = 2};
  Engine first(network, {}, {.cluster = &cluster});
  Engine second(network, threshold, {.cluster = &cluster});

  Progress impatient([](const Progress::Snapshot& state) { return state.done < 1000; });
  require_throw<Interrupted>([&] { first.spread({0}, {.runs = 4'000'000'000}, &impatient); },
                             "interrupted");
  require(first.spread({0}).mean == Engine(network).spread({0}).mean, "the spread is the same");
  require(second.select({.k = 3}).certificate->upper ==
              Engine(network, threshold).select({.k = 3}).certificate->upper,
          "the certificate is the same");
  require(std::ssize(cluster.usage().samples_per_rank) == cluster.size(), "each rank is listed");
  return first;
}

void leave_without_serving(const Network& network) {
  Cluster cluster;
  if (cluster.rank() > 0) return;
  require_throw<Error>([&] { Engine(network, {}, {.cluster = &cluster}); },
                       "rank 1: it left without serving");
}

}  // namespace

int main(int argc, char** argv) try {
  int level = 0;
  int rank = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &level);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  int own_message = 42 * rank;  // It is on its way all the while.
  if (rank == 1) MPI_Send(&own_message, 1, MPI_INT, 0, 0, MPI_COMM_WORLD);

  const Network network = Network::load(argv[1], {.undirected = true});
  if (auto orphan = share_work(network)) {
    require_throw<Error>([&] { orphan->spread({0}); }, "the cluster has been destroyed");
  }
  leave_without_serving(network);

  if (rank == 0) {
    MPI_Recv(&own_message, 1, MPI_INT, 1, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    require(own_message == 42, "the program's own message arrives");
    std::cout << "passed\n";
  }
  return MPI_Finalize();
} catch (const std::exception& error) {
  require(false, error.what());
}
