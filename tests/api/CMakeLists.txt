flashover_test(api engine_test.cpp network_test.cpp)
