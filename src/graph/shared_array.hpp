// A read-only array that keeps its memory alive, be that a buffer or part of a mapped file.
#pragma once

#include <memory>
#include <span>
#include <utility>

#include "support/buffer.hpp"

namespace flashover {

template <class T>
class SharedArray : public std::span<const T> {
 public:
  SharedArray() = default;
  SharedArray(std::span<const T> items, std::shared_ptr<const void> owner)
      : std::span<const T>(items), owner_(std::move(owner)) {}
  explicit SharedArray(Buffer<T>&& items)
      : SharedArray(std::make_shared<const Buffer<T>>(std::move(items))) {}

  const std::shared_ptr<const void>& owner() const { return owner_; }

 private:
  explicit SharedArray(const std::shared_ptr<const Buffer<T>>& items)
      : SharedArray(*items, items) {}

  std::shared_ptr<const void> owner_;
};

}  // namespace flashover
