// A test that may change the emulated machine, and must give back all that it takes from it.
#pragma once

#include <gtest/gtest.h>

#include "machine.hpp"

namespace simt {

class MachineTest : public testing::Test {
 protected:
  void TearDown() override {
    machine() = Machine();
    cudaSetDevice(0);
    EXPECT_EQ(open_resources(), 0);
    EXPECT_EQ(cudaGetLastError(), cudaSuccess);
  }
};

}  // namespace simt
