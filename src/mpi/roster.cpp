#include "mpi/roster.hpp"

#include <sched.h>

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

#include "flashover/version.hpp"
#include "support/parallel.hpp"

namespace flashover::mpi {
namespace {

// Versions must be able to read each other's, so it never changes.
struct Card {
  std::array<char, 60> version{};
  int host = 0;
  cpu_set_t cores{};
};

Card own_card(Transport& transport) {
  Card card;
  std::string_view(version()).copy(card.version.data(), card.version.size());
  card.host = transport.first_rank_on_host();
  sched_getaffinity(0, sizeof card.cores, &card.cores);
  return card;
}

// An empty set is that of a machine with more cores than it has bits.
bool share_a_core(const cpu_set_t& a, const cpu_set_t& b) {
  cpu_set_t both;
  CPU_AND(&both, &a, &b);
  return CPU_COUNT(&both) > 0 || CPU_COUNT(&a) == 0;
}

}  // namespace

Roster call_roll(Transport* transport) {
  const int cores = thread_count(0);
  if (transport == nullptr) return {.threads = cores};
  const Card own = own_card(*transport);
  std::vector<Card> cards(transport->size());
  transport->gather(std::as_bytes(std::span(&own, 1)), std::as_writable_bytes(std::span(cards)));

  Roster roster = {.rank = transport->rank(), .size = transport->size(), .ranks_on_host = 0};
  int rivals = 0;
  for (int rank = 0; rank < roster.size; ++rank) {
    const Card& card = cards[rank];
    if (card.version != cards.front().version) roster.stranger = rank;
    if (card.host != own.host) continue;
    if (rank == roster.rank) roster.rank_on_host = roster.ranks_on_host;
    ++roster.ranks_on_host;
    if (share_a_core(own.cores, card.cores)) ++rivals;
  }
  roster.threads = std::max(cores / std::max(rivals, 1), 1);
  return roster;
}

}  // namespace flashover::mpi
