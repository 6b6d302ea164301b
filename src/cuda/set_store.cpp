#include "cuda/set_store.hpp"

#include <algorithm>

#include "cuda/node_marks.hpp"
#include "cuda/primitives.hpp"

namespace flashover::gpu {
namespace {

constexpr const char* kPurpose = "the reverse sets";

// Grows to hold `needed` elements, and more than `expected` if half of the free memory allows.
template <class T>
void make_room(const Device& device, DeviceArray<T>& array, std::size_t kept, std::size_t needed,
               std::size_t expected) {
  if (expected <= array.size()) return;
  const std::size_t affordable = device.available_bytes() / 2 / sizeof(T);
  const std::size_t size = std::max(needed, std::min(expected + expected / 2, affordable));
  if (size > array.size()) array.resize(size, kept);
}

}  // namespace

SetStore::SetStore(Device& device, NodeId node_count, const NodeSet& candidates,
                   const NodeSet& sentinels)
    : device_(device),
      candidates_(device, candidates, kPurpose),
      sentinels_(device, marks_of(sentinels, node_count), kPurpose),
      candidate_of_(device, node_count, kPurpose),
      set_counts_(device, node_count, kPurpose),
      sets_(device, 0, kPurpose),
      members_(device, 0, kPurpose),
      device_totals_(device, 1, kPurpose) {
  number_candidates(device, candidates_, candidate_of_);
  set_counts_.zero();
  device_totals_.zero();
}

SetStore::Intake SetStore::open(std::uint32_t batch_size) {
  const std::uint64_t most_sets = totals_.shared_sets + batch_size;
  make_room(device_, sets_, totals_.shared_sets, most_sets, most_sets);

  const std::uint64_t needed = totals_.members + refused_members_;
  std::uint64_t expected = needed;
  if (refused_members_ == 0) {
    if (samples_ > 0) expected += (totals_.members / samples_ + 1) * batch_size;
    samples_ += batch_size;
  }
  make_room(device_, members_, totals_.members, needed, expected);

  return {sentinels_.data(), candidate_of_.data(), set_counts_.data(),   sets_.data(),
          members_.data(),   members_.size(),      device_totals_.data()};
}

void SetStore::close() {
  totals_ = device_totals_.download().front();
  refused_members_ = 0;
  if (totals_.members <= members_.size()) return;
  refused_members_ = totals_.members - totals_.members_that_fit;
  totals_.members = totals_.members_that_fit;
  device_totals_.upload({&totals_, 1});
}

SharedSets SetStore::shared_sets() const {
  return {sets_.data(), members_.data(), static_cast<std::uint32_t>(totals_.shared_sets),
          totals_.members};
}

SetList SetStore::download_shared_sets() const {
  std::vector<SharedSet> sets(totals_.shared_sets);
  device_.download(sets.data(), sets_.data(), sets.size() * sizeof(SharedSet));
  std::ranges::sort(sets, {}, &SharedSet::first_member);  // They adjoin.
  SetList list;
  for (const SharedSet& set : sets) list.offsets.push_back(set.first_member + set.size);
  list.items.resize(totals_.members);
  device_.download(list.items.data(), members_.data(), list.items.size() * sizeof(NodeId));
  return list;
}

}  // namespace flashover::gpu
