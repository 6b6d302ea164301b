#include "mpi/rank_link.hpp"

#include <algorithm>
#include <thread>
#include <utility>

namespace flashover::mpi {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr auto kAlertTime = 200us;
constexpr auto kLongestNap = 5ms;

// A wait that outlasts `alert` naps, and so grows by about an eighth at most.
void pause(Clock::duration waited, Clock::duration alert) {
  if (waited < alert) return std::this_thread::yield();
  std::this_thread::sleep_for(std::min<Clock::duration>(waited / 8, kLongestNap));
}

}  // namespace

// A long message moves only while its sender calls MPI. Fetching meanwhile keeps two ranks that
// send at once from waiting for each other.
void RankLink::send(const split::Message& message) {
  const auto alert = kAlertTime + 20ns * static_cast<std::int64_t>(message.size());
  const auto start = Clock::now();
  transport_.start_send(peer_, message);
  while (!transport_.is_sent()) {
    fetch();
    pause(Clock::now() - start, alert);
  }
}

std::optional<split::Message> RankLink::receive(std::chrono::milliseconds patience) {
  const auto start = Clock::now();
  for (fetch(); inbox_.empty(); fetch()) {
    const auto waited = Clock::now() - start;
    if (waited >= patience) return std::nullopt;
    pause(waited, kAlertTime);
  }
  split::Message message = std::move(inbox_.front());
  inbox_.pop_front();
  return message;
}

bool RankLink::has_peer_left() {
  fetch();
  return !inbox_.empty() && inbox_.front().empty();
}

void RankLink::fetch() {
  if (const auto words = transport_.probe(peer_)) {
    transport_.receive(peer_, inbox_.emplace_back(*words));
  }
}

}  // namespace flashover::mpi
