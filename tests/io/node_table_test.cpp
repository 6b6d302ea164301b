// Values, costs and actions, as typed and as saved by spreadsheets, pandas, R and `rank`.
#include "io/node_table.hpp"

#include <fmt/core.h>

#include "io/loading.hpp"

namespace flashover::test {
namespace {

using namespace std::string_view_literals;

const char* const kNumbered = "0 1\n1 2\n2 12\n";
const char* const kNamed = "from,to\nal,Zoë\n\"Lee, Ann\",Bo Ek\n#tag,=x\nnode,7\n";
constexpr AmountKind kValue = {"value", 0, 1e300};

struct Reading {
  std::string text;  // As "al=1 bo=2 ", or the error.
  std::vector<std::string> notes;
};

Reading read(std::string_view table, const char* graph, const AmountKind& kind = kValue) {
  const NodeNames names = load(graph).graph.names();
  Reading reading;
  try {
    const auto amounts = read_node_amounts(copy_bytes("t", table), names, kind, reading.notes);
    for (NodeId v = 0; v < names.size(); ++v) {
      if (amounts[v] != kind.unlisted)
        reading.text += fmt::format("{}={} ", names.name(v), amounts[v]);
    }
  } catch (const InputError& error) {
    reading.text = error.what();
  }
  return reading;
}

std::string numbered(std::string_view table) { return read(table, kNumbered).text; }
std::string named(std::string_view table) { return read(table, kNamed).text; }

std::string actions(std::string_view table, const char* graph = kNumbered) {
  const NodeNames names = load(graph).graph.names();
  std::vector<std::string> notes;
  std::string text;
  try {
    for (const Action& action : read_actions(copy_bytes("t", table), names, notes)) {
      for (const auto& [node, rate] : action.effects) {
        text += fmt::format("{}:{}={} ", action.name, names.name(node), rate);
      }
    }
  } catch (const InputError& error) {
    return error.what();
  }
  return text;
}

TEST(NodeAmounts, ReadAlikeHoweverSaved) {
  for (const char* const table : {
           "1 0.5\n12 2\n",
           "12,2\r\n1,5e-1\r\n",
           "\uFEFF1\t50%\r12\t2",
           "1;0,5\n12;2\n",
           "1 0,5\n12 2\n",
           "1,\"0,5\"\n12,2\n",
           "1\t\t0.5\n12  2\n",
           ",1,0.5\n,12,2\n",
           "sep=|\n1|0.5\n12|2\n",
           " 1.0 , 0.5 \n\n,\n\"12.0\",\"2\",\n1,0.5\n",
           "# worth\n1 0.5 # half\n% more\n12 2\n",
           "node,value\n1,0.5\nnode,value\n12,2\n",
           "Value;Node ID\n0,5;1\n2;12\n",
           "# value,node\n0.5,1\n2,12\n",
           "score user\n0.5 1\n2 12\n",
           "revenue,customer\n0.5,1\n2,12\n",
           "who,what\n1,0.5\n12,2\n",
           "Our customers\n1,0.5\n12,2\n",
           "Value per customer\n1 0.5\n12 2\n",
           "Top 12 of 2024\nnode value\n1 0.5\n12 2\n",
           "Values, final,\nBudget,500\n,,\nID,Value (EUR)\n1,0.5\n12,2\n",
           ",node,value\n0,1,0.5\n1,12,2\n",
           "id,node,value\n0,1,0.5\n1,12,2\n",
           ",0\n1,0.5\n12,2\n",
           ",value\n1,0.5\n12,2\n",
           "\"node\" \"value\"\n\"1\" 1 0.5\n\"2\" 12 2\n",
           "rank,node,score\n1,12,2\n2,1,0.5\n",
           "rank  node  score\n   1  12    2.000\n   2  1     0.500\n",
           "Id,Label,cost,value\n1,1,9,0.5\n12,12,9,2\n",
           "id,city,revenue,year\n1,Rome,0.5,2020\n12,,2,2021\n",
       }) {
    EXPECT_EQ(numbered(table), "1=0.5 12=2 ") << table;
  }
  EXPECT_EQ(numbered("\xFF\xFE"
                     "1\0\t\0"
                     "3\0\r\0\n\0"sv),
            "1=3 ");
  EXPECT_EQ(numbered("1;1,234\n"), "1=1.234 ");
}

TEST(NodeAmounts, TakeAnyName) {
  EXPECT_EQ(named("Zo\xEB;1\nLee, Ann;2\n"), "Lee, Ann=2 Zoë=1 ");
  EXPECT_EQ(named("Bo Ek 0,5\nLee, Ann 2\nal 3\n"), "Bo Ek=0.5 Lee, Ann=2 al=3 ");
  EXPECT_EQ(named("value name\n1 Bo Ek\n"), "Bo Ek=1 ");
  EXPECT_EQ(named("#tag,1\n# a comment\n\"'=x\",2\n\"Lee, Ann\",3\n"), "#tag=1 =x=2 Lee, Ann=3 ");
  EXPECT_EQ(named("node,4\n"), "node=4 ");
  EXPECT_EQ(named("node,value\nnode,4\n"), "node=4 ");
  EXPECT_EQ(named("id,name,value\n1,al,4\n"), "al=4 ");
  EXPECT_EQ(named("0,al,4\n1,Zoë,5\n"), "Zoë=5 al=4 ");
}

TEST(NodeAmounts, GoByTheirKind) {
  const char* const table = "node,value,price,probability\n1,5,0,25%\n";
  EXPECT_EQ(read(table, kNumbered, {"cost", 1, 9}).text, "1=0 ");
  EXPECT_EQ(read(table, kNumbered, {"listen probability", 0, 1}).text, "1=0.25 ");
  EXPECT_EQ(read("1 5\n", kNumbered, {"listen probability", 0, 1}).text,
            "t, line 1: the listen probability of node '1', '5', is above 1");
}

TEST(NodeAmounts, NoteWhatWasGuessed) {
  const auto notes_on = [](const char* table) { return read(table, kNumbered).notes; };
  using testing::ElementsAre;
  EXPECT_THAT(notes_on("node,value\n1,2\n"), ElementsAre());
  EXPECT_THAT(notes_on("Ours\n1,2\n"), ElementsAre("t: 'Ours' was skipped as a title"));
  EXPECT_THAT(notes_on("who,what\n1,2\n"), ElementsAre(HasSubstr("column 'who' holds the node")));
  EXPECT_THAT(notes_on("1;0,5\n"), ElementsAre(HasSubstr("decimal commas")));
}

TEST(NodeAmounts, NameTheNodeAndTheLineOfAFault) {
  const std::pair<const char*, const char*> faults[] = {
      {"nobody,5\n1,2\n", "line 1: the graph has no node 'nobody'"},
      {"id 5\n1 2\n", "line 1: the graph has no node 'id'"},
      {"nobody,NA\n1,2\n", "line 1: the graph has no node 'nobody'"},
      {"99 1\n98 2\n", "line 1: the graph has no node '99'"},
      {"node,value\nnobody,much\n1,2\n", "line 2: the graph has no node 'nobody'"},
      {"id,node,value\n1,99,2\n", "line 2: the graph has no node '99'"},
      {"1,2\n\n2,-1\n", "line 3: the value of node '2', '-1', is negative"},
      {"1,NaN\n", "line 1: the value of node '1', 'NaN', is not a number"},
      {"1,much\n2,1\n", "line 1: the value of node '1', 'much', is not a number"},
      {"1,inf\n", "line 1: the value of node '1', 'inf', is above 1e+100"},
      {"1,\n2,1\n", "line 1: node '1' has no value"},
      {"1\n2\n", "line 1: node '1' has no value"},
      {"node,value\n,5\n", "line 2: the node is missing"},
      {"1 2\n2 2\n1.0 3\n", "line 3: node '1' has the value 3, but 2 on line 1"},
      {"1\t1,234\n", "may hold a fraction or thousands"},
      {"1;1.234\n2;0,5\n", "may hold a fraction or thousands"},
      {"1,0,5\n2,1,5\n", "line 1: '1,0,5' has 3 fields, not 2"},
      {"node,value\n1,0,5\n2,1,5\n", "line 2: '1,0,5' has 3 fields, not 2"},
      {"node value age\n1 2 30\n2 40\n12 1 50\n", "line 3: '2 40' has 2 fields, not 3"},
      {"node,x,y\n1,2,3\n", "line 1: the header 'node,x,y' leaves open"},
      {"id,user,value\n1,2,3\n", "name them node,value"},
      {"Cost list\n1 2\n", "leaves open"},
      {"1,\"2\n", "line 1: a quote is opened and never closed"},
      {"node,value\n", "has no line that gives a node"},
      {"", "has no line that gives a node"}};
  for (const auto& [table, message] : faults) {
    EXPECT_THAT(numbered(table), HasSubstr(message)) << table;
  }
}

TEST(Actions, ReadAlikeHoweverSaved) {
  for (const char* const table :
       {"action,node,rate\ntv,12,1\npost,1,0.5\ntv,2,2\ntv,2,2\n",
        "post 1 0.5\ntv 2 2\ntv 12.0 1\n", "Rate;Node;Action\n50%;1;post\n2,0;2;tv\n1;12;tv\n",
        ",user,channel,effect\n0,1,post,0.5\n1,2,tv,2\n2,12,tv,1\n",
        "Plan\nname,who,how\npost,1,0.5\ntv,2,2\ntv,12,1\n"}) {
    EXPECT_EQ(actions(table), "post:1=0.5 tv:2=2 tv:12=1 ") << table;
  }
  EXPECT_EQ(actions("1.0,1,1\n1,2,1\n"), "1:1=1 1:2=1 ");
  EXPECT_EQ(actions("1.0,1,1\n1.5,2,1\n"), "1.0:1=1 1.5:2=1 ");
  EXPECT_EQ(actions("10,1,1\n9,1,1\n"), "9:1=1 10:1=1 ");
  EXPECT_EQ(actions("\"radio ad\" al 1\ntv Bo Ek 2\n", kNamed), "radio ad:al=1 tv:Bo Ek=2 ");
}

TEST(Actions, ThatLookAlikeGetANote) {
  const auto notes_with = [](const std::string& other) {
    std::vector<std::string> notes;
    read_actions(copy_bytes("t", "café,1,1\n" + other + ",2,1\n"), load(kNumbered).graph.names(),
                 notes);
    return notes;
  };
  for (const char* const other : {"Café", "cafe\u0301", "café."}) {
    EXPECT_THAT(notes_with(other), testing::ElementsAre(HasSubstr("are two actions"))) << other;
  }
  EXPECT_THAT(notes_with("cafés"), testing::IsEmpty());
}

TEST(Actions, NameWhatIsWrong) {
  EXPECT_EQ(actions("tv,nobody,1\ntv,1,1\n"), "t, line 1: the graph has no node 'nobody'");
  EXPECT_EQ(actions("tv,1,1\nad,1,3\ntv,1,2\n"),
            "t, line 3: node '1' has the rate 2 under 'tv', but 1 on line 1");
  EXPECT_EQ(actions("tv,1,1\n,2,1\n"), "t, line 2: node '2' has no action");
  EXPECT_EQ(actions("tv,1,1\n#N/A,2,1\n"), "t, line 2: node '2' has no action");
  EXPECT_EQ(numbered("1,1\n#N/A,2\n"), "t, line 2: the graph has no node '#N/A'");
  EXPECT_EQ(actions("tv,1,-1\n"), "t, line 1: the rate of node '1', '-1', is negative");
  EXPECT_EQ(actions("tv,1\n"), "t, line 1: node '1' has no rate");
}

}  // namespace
}  // namespace flashover::test
