// One end of a channel between two threads or two ranks, which keeps the order of its messages.
#pragma once

#include <chrono>
#include <optional>

#include "split/message.hpp"

namespace flashover::split {

class Link {
 public:
  virtual ~Link() = default;

  virtual void send(const Message& message) = 0;

  // Nothing if none comes within `patience`. An empty message says that the other end has left.
  virtual std::optional<Message> receive(std::chrono::milliseconds patience) = 0;
};

}  // namespace flashover::split
