// What the library needs of MPI. A module provides it, so that nothing else is linked to MPI.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>

namespace flashover::mpi {

// Every member throws Error if MPI reports a failure.
class Transport {
 public:
  virtual ~Transport() = default;

  virtual int rank() const = 0;
  virtual int size() const = 0;

  // These two wait for all ranks.
  virtual int first_rank_on_host() = 0;
  virtual void gather(std::span<const std::byte> own, std::span<std::byte> by_rank) = 0;

  // One send at a time. `words` must stay until it is done.
  virtual void start_send(int peer, std::span<const std::uint64_t> words) = 0;
  virtual bool is_sent() = 0;

  // The length of the next message, if it has begun to arrive.
  virtual std::optional<std::size_t> probe(int peer) = 0;
  virtual void receive(int peer, std::span<std::uint64_t> words) = 0;

  // Ends every rank.
  virtual void abort() noexcept = 0;
};

// What the module exports. Its number changes with the class above. The result is the caller's, and
// null for a process that is in no job.
using TransportEntry = Transport* (*)();
inline constexpr const char* kTransportEntry = "flashover_mpi_transport_1";

// Loads the module and calls that. Throws Error if it cannot be loaded.
std::unique_ptr<Transport> open_transport();

}  // namespace flashover::mpi
