// The parts of a split backend, as the caller's thread sees them.
#pragma once

#include "split/part.hpp"

namespace flashover::split {

class Team {
 public:
  virtual ~Team() = default;

  // Number 0, which works on the caller's thread and with the caller's Diffusion.
  virtual Part& first_part() = 0;

  // Has every part call `Method`, and joins their replies.
  template <auto Method, class... Arguments>
  Reply ask(Progress& progress, const Arguments&... arguments) {
    return carry_out(PartOrders::make<Method>(arguments...), progress);
  }

  // The same for a call that cannot be cancelled.
  template <auto Method, class... Arguments>
  Reply tell(const Arguments&... arguments) {
    Progress unwatched;
    return ask<Method>(unwatched, arguments...);
  }

  // For destructors. Returns false if the parts are lost, which the next order will report.
  template <auto Method, class... Arguments>
  bool try_to_tell(const Arguments&... arguments) noexcept {
    try {
      tell<Method>(arguments...);
      return true;
    } catch (...) {
      return false;
    }
  }

  Handle new_handle() { return ++last_handle_; }

 protected:
  virtual Reply carry_out(const Message& order, Progress& progress) = 0;

 private:
  Handle last_handle_ = 0;
};

// Something of which every part holds a share, until this goes.
class Held {
 public:
  explicit Held(Team& team) : team_(team), handle_(team.new_handle()) {}
  ~Held() { team_.try_to_tell<&Part::drop>(handle_); }

  Held(const Held&) = delete;
  Held& operator=(const Held&) = delete;

  template <auto Method, class... Arguments>
  Reply ask(Progress& progress, const Arguments&... arguments) {
    return team_.ask<Method>(progress, handle_, arguments...);
  }

  template <auto Method, class... Arguments>
  Reply tell(const Arguments&... arguments) {
    return team_.tell<Method>(handle_, arguments...);
  }

 private:
  Team& team_;
  Handle handle_;
};

}  // namespace flashover::split
