// What workers answer. Replies combine without knowledge of the question, so on their way up a
// tree.
#pragma once

#include <algorithm>
#include <iterator>
#include <vector>

#include "backend/cascade_record.hpp"
#include "split/message.hpp"

namespace flashover::split {

struct Reply {
  // These add up term by term. Sums wrap, so they can hold differences.
  std::vector<std::uint32_t> counts = {};
  std::vector<std::uint64_t> sums = {};
  std::vector<__uint128_t> wide_sums = {};
  std::vector<CascadeTally> tallies = {};

  // These are listed, in the order of the workers.
  std::vector<Message> pieces = {};

  template <class... Values>
  static Reply of_piece(const Values&... values) {
    Reply reply;
    reply.pieces.push_back(pack(values...));
    return reply;
  }

  void join(Reply later) {
    add_each(counts, later.counts);
    add_each(sums, later.sums);
    add_each(wide_sums, later.wide_sums);
    add_each(tallies, later.tallies);
    std::ranges::move(later.pieces, std::back_inserter(pieces));
  }
};

template <>
struct Fields<Reply> {
  static auto of(auto& reply) {
    auto& [counts, sums, wide_sums, tallies, pieces] = reply;
    return std::tie(counts, sums, wide_sums, tallies, pieces);
  }
};

}  // namespace flashover::split
