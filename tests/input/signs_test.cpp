#include <gtest/gtest.h>

#include "input/pattern.hpp"
#include "input/relation.hpp"
#include "input/unicode.hpp"

namespace gwscan::test {
namespace {

TEST(Signs, PastedSignsBecomeThoseOfAKeyboard) {
  EXPECT_EQ(with_plain_signs("2×10⁻³ − x₀\u00a0·\u2009ϕ³⁄²"), "2*10^{-3} - x_0 * φ^{3/2}");
  EXPECT_EQ(with_plain_signs("plain \xff text"), "plain \xff text");
  EXPECT_EQ(utf8_of(U'a') + utf8_of(U'φ') + utf8_of(U'≤') + utf8_of(U'𝜙'), "aφ≤𝜙");
}

TEST(Signs, TheNameOfAGreekLetterBecomesThatLetter) {
  EXPECT_EQ(as_greek_letter("alpha") + as_greek_letter("sigma") + as_greek_letter("omega"), "ασω");
  EXPECT_EQ(as_greek_letter("mu2"), "mu2");
}

TEST(Signs, ARelationIsSplitAtItsFirstSign) {
  const Relation chain = Relation::in("0.96 ≤ n_s<0.97").value();
  EXPECT_EQ(chain.left, "0.96 ");
  EXPECT_EQ(chain.sign, Relation::Sign::at_most);
  EXPECT_EQ(chain.right, " n_s<0.97");
  EXPECT_EQ(Relation::in("a!=b").value().sign, Relation::Sign::unequal);
  EXPECT_EQ(Relation::in("a==b").value().right, "b");
  EXPECT_FALSE(Relation::in("planck2018!"));
}

TEST(Signs, APatternMatchesAllOrFindsAPart) {
  const Pattern unit(R"((\d+) ?(k)?hz)", Pattern::Case::ignored);
  EXPECT_EQ(unit.match("25 Hz").value().groups, (std::vector<std::string>{"25 Hz", "25", ""}));
  EXPECT_FALSE(unit.match("at 25 Hz"));
  EXPECT_EQ(unit.find("at 25 Hz").value().position, 3);
  EXPECT_EQ(unit.replace("1Hz, 2kHz", "$1$2"), "1, 2k");
}

}  // namespace

}  // namespace gwscan::test
