// A family of reverse sets that stay with the parts that sampled them.
#pragma once

#include "split/team.hpp"

namespace flashover::split {

std::unique_ptr<ReverseFamily> make_family(Team& team, NodeSet candidates,
                                           const NodeSet& sentinels);

}  // namespace flashover::split
