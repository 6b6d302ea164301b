// A link to another rank.
#pragma once

#include <deque>

#include "mpi/transport.hpp"
#include "split/link.hpp"

namespace flashover::mpi {

// MPI's own waits spin. These soon sleep, and leave the cores to the ranks that have work.
class RankLink final : public split::Link {
 public:
  RankLink(Transport& transport, int peer) : transport_(transport), peer_(peer) {}

  void send(const split::Message& message) override;
  std::optional<split::Message> receive(std::chrono::milliseconds patience) override;

  // Whether the next message is the empty one. It stays to be received.
  bool has_peer_left();

 private:
  void fetch();

  Transport& transport_;
  int peer_;
  std::deque<split::Message> inbox_;
};

}  // namespace flashover::mpi
