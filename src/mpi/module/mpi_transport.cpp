// The only file that calls MPI.
#include <mpi.h>

#include <algorithm>
#include <array>
#include <climits>
#include <cstdlib>
#include <string>

#include "flashover/error.hpp"
#include "mpi/transport.hpp"

namespace flashover::mpi {
namespace {

constexpr int kTag = 0;

void check(int status) {
  if (status == MPI_SUCCESS) return;
  std::array<char, MPI_MAX_ERROR_STRING> text{};
  int length = 0;
  MPI_Error_string(status, text.data(), &length);
  throw Error(std::string("MPI failed: ") + text.data());
}

int count_of(std::size_t items) {
  if (items > INT_MAX) throw Error("a message is too long for MPI");
  return static_cast<int>(items);
}

bool asked(int (*question)(int*)) {
  int answer = 0;
  question(&answer);
  return answer != 0;
}

// Started alone, Open MPI launches a daemon, which is slow and fails where there is no ssh.
bool may_be_in_a_job() {
#ifdef OPEN_MPI
  constexpr std::array kSigns = {"OMPI_COMM_WORLD_SIZE", "PMIX_RANK",   "PMI_RANK",   "PMI_FD",
                                 "SLURM_STEP_ID",        "ALPS_APP_ID", "FLUX_JOB_ID"};
  return std::ranges::any_of(kSigns, [](const char* name) { return std::getenv(name) != nullptr; });
#else
  return true;
#endif
}

class MpiTransport final : public Transport {
 public:
  MpiTransport() : has_started_mpi_(!asked(MPI_Initialized)) {
    int level = 0;
    if (has_started_mpi_) check(MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &level));
    check(MPI_Comm_dup(MPI_COMM_WORLD, &world_));
    check(MPI_Comm_set_errhandler(world_, MPI_ERRORS_RETURN));
    check(MPI_Comm_rank(world_, &rank_));
    check(MPI_Comm_size(world_, &size_));
  }

  ~MpiTransport() override {
    if (asked(MPI_Finalized)) return;
    MPI_Comm_free(&world_);
    if (has_started_mpi_) MPI_Finalize();
  }

  int rank() const override { return rank_; }
  int size() const override { return size_; }

  int first_rank_on_host() override {
    MPI_Comm host = MPI_COMM_NULL;
    check(MPI_Comm_split_type(world_, MPI_COMM_TYPE_SHARED, rank_, MPI_INFO_NULL, &host));
    int first = rank_;
    check(MPI_Bcast(&first, 1, MPI_INT, 0, host));
    check(MPI_Comm_free(&host));
    return first;
  }

  void gather(std::span<const std::byte> own, std::span<std::byte> by_rank) override {
    const int bytes = count_of(own.size());
    check(MPI_Allgather(own.data(), bytes, MPI_BYTE, by_rank.data(), bytes, MPI_BYTE, world_));
  }

  void start_send(int peer, std::span<const std::uint64_t> words) override {
    if (asked(MPI_Finalized)) throw Error("MPI was finalised before the Cluster was destroyed");
    check(
        MPI_Isend(words.data(), count_of(words.size()), MPI_UINT64_T, peer, kTag, world_, &send_));
  }

  bool is_sent() override {
    int is_done = 0;
    check(MPI_Test(&send_, &is_done, MPI_STATUS_IGNORE));
    return is_done != 0;
  }

  // A probe may take in a message and yet leave it to the next one to report.
  std::optional<std::size_t> probe(int peer) override {
    int is_there = 0;
    MPI_Status status{};
    for (int tries = 0; tries < 2 && is_there == 0; ++tries) {
      check(MPI_Iprobe(peer, kTag, world_, &is_there, &status));
    }
    if (is_there == 0) return std::nullopt;
    int words = 0;
    check(MPI_Get_count(&status, MPI_UINT64_T, &words));
    return words;
  }

  void receive(int peer, std::span<std::uint64_t> words) override {
    check(MPI_Recv(words.data(), count_of(words.size()), MPI_UINT64_T, peer, kTag, world_,
                   MPI_STATUS_IGNORE));
  }

  void abort() noexcept override {
    if (!asked(MPI_Finalized)) MPI_Abort(world_, EXIT_FAILURE);
  }

 private:
  bool has_started_mpi_;
  MPI_Comm world_ = MPI_COMM_NULL;
  MPI_Request send_ = MPI_REQUEST_NULL;
  int rank_ = 0;
  int size_ = 1;
};

}  // namespace

extern "C" [[gnu::visibility("default")]] Transport* flashover_mpi_transport_1() {
  if (asked(MPI_Finalized)) {
    throw Error("MPI has been finalised: to make several clusters, call MPI_Init first");
  }
  return asked(MPI_Initialized) || may_be_in_a_job() ? new MpiTransport() : nullptr;
}

}  // namespace flashover::mpi
