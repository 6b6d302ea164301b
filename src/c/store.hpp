// The memory behind the structs that the C API hands out.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "flashover/estimates.hpp"
#include "flashover/flashover.h"
#include "flashover/selection.hpp"

namespace flashover::c {

inline flashover_estimate plain(const SpreadEstimate& estimate) {
  return {estimate.mean, estimate.std_error, estimate.runs};
}

// Each pointer that it gives is valid for as long as it lives.
class Store {
 public:
  template <class T>
  const T* keep(T value) {
    const auto kept = std::make_shared<const T>(std::move(value));
    kept_.push_back(kept);
    return kept.get();
  }

  // What `part` gives for each item. Never null, which Rust's slices forbid even when empty.
  template <class Item, class Part = std::identity>
  auto array(const std::vector<Item>& items, Part part = {}) {
    std::vector<std::remove_cvref_t<std::invoke_result_t<Part, const Item&>>> parts;
    parts.reserve(items.size() + 1);
    for (const Item& item : items) parts.push_back(std::invoke(part, item));
    return keep(std::move(parts))->data();
  }

  // The same as flashover_nodes, flashover_numbers or flashover_strings.
  template <class List, class Item, class Part = std::identity>
  List list(const std::vector<Item>& items, Part part = {}) {
    return {array(items, part), items.size()};
  }

  const char* text(std::string_view words) { return keep(std::string(words))->c_str(); }

  flashover_strings texts(const std::vector<std::string>& lines) {
    return list<flashover_strings>(lines, [this](const std::string& line) { return text(line); });
  }

  const flashover_certificate* certificate(const std::optional<Certificate>& proof) {
    if (!proof) return nullptr;
    return keep<flashover_certificate>(
        {proof->lower, proof->upper, proof->ratio(), proof->confidence});
  }

 private:
  std::vector<std::shared_ptr<const void>> kept_;
};

// A result that the caller reads as a plain struct, and frees with all that it points to.
template <class Struct>
struct Owned : Struct {
  Store store;
};

template <class Struct>
Struct* hand_over(const Struct& result, Store& store) {
  return new Owned<Struct>{result, std::move(store)};
}

template <class Struct>
void take_back(Struct* result) {
  delete static_cast<Owned<Struct>*>(result);
}

}  // namespace flashover::c
