// What a rank learns of the others when it joins.
#pragma once

#include <optional>

#include "mpi/transport.hpp"

namespace flashover::mpi {

struct Roster {
  int rank = 0;
  int size = 1;
  int rank_on_host = 0;
  int ranks_on_host = 1;
  int threads = 1;                   // Its cores, divided among the ranks that may use them.
  std::optional<int> stranger = {};  // A rank that runs another version than rank 0.
};

// Every rank must call it. A null `transport` stands for a process alone.
Roster call_roll(Transport* transport);

}  // namespace flashover::mpi
