#include "config/sensitivities.hpp"

#include <fmt/format.h>

#include <cmath>

#include "gwscan/core/error.hpp"
#include "support/workspace.hpp"

namespace gwscan::test {
namespace {

class SensitivityFile : public Workspace {
 protected:
  static Sensitivity read(const std::string& text, const std::string& name = "curve.txt",
                          std::optional<Quantity> stated = {}) {
    write(name, text);
    return read_sensitivity(name, stated);
  }
  static void expect_refusal(const std::string& text, const std::string& message,
                             const std::string& name = "curve.txt") {
    EXPECT_THAT([&] { read(text, name); }, testing::ThrowsMessage<InputError>(HasSubstr(message))) << text;
  }
  static double flat_snr(const Sensitivity& sensitivity) {
    LogCurve flat;
    for (const double nu : {1e-10, 1e10}) flat.add(nu, 1e-10);
    return sensitivity.detect(flat).snr;
  }
};

TEST_F(SensitivityFile, AQuantityThatIsOnlyGuessedComesWithTheFlagThatSettlesIt) {
  for (const char* head : {"", "# An earlier version of this file gave the ASD\n", "f,Omega\n"}) {
    const std::string text = std::string(head) + "2e3,4e-16\n2e4,6e-19\n";
    EXPECT_THAT(read(text).warnings, testing::Contains(HasSubstr("--quantity omega_h2"))) << head;
    EXPECT_THAT(read(text, "curve.txt", Quantity::omega_h2).warnings, testing::IsEmpty());
  }
}

TEST_F(SensitivityFile, AHeadingThatGivesTheHubbleConstantHasNoLittleH) {
  const Sensitivity curve = read("# f [Hz],Omega_GW [H0=70 km/s/Mpc]\n2e-9,3e-10\n1e-8,1e-10\n");
  EXPECT_NEAR(curve.curve.at(1e-8).value, 0.49e-10, 1e-16);
  EXPECT_THAT(curve.warnings, testing::IsEmpty());
}

TEST_F(SensitivityFile, OfTwoValuesAtOneFrequencyTheLowerCounts) {
  const Sensitivity traced =
      read("10,5e-9\n10.5,3e-9\n10.5,2e-9\n11,1e-9\n10.9,1.2e-9\n12,9e-10\n11.9,8e-10\n14,4e-10\n");
  EXPECT_NEAR(traced.curve.at(10.5).value, 2e-9, 1e-15);
}

TEST_F(SensitivityFile, OneNumberOfYearsCoversFilesAndBuiltInDetectorsInOneList) {
  write("mine_asd.txt", "1 1e-24\n10 1e-24\n");
  const std::vector<Sensitivity> usual = choose_sensitivities({"et,mine_asd.txt,ska"});
  const std::vector<Sensitivity> longer = choose_sensitivities({"et,mine_asd.txt,ska"}, {.years = {4}});
  ASSERT_EQ(longer.size(), 3U);
  for (const std::size_t i : {0U, 1U}) EXPECT_NEAR(flat_snr(longer[i]) / flat_snr(usual[i]), 2, 1e-9);
  // An array's band starts at 1/T, and its noise in Omega rises as the fifth power of the frequency.
  EXPECT_NEAR(flat_snr(longer[2]) / flat_snr(usual[2]) / std::pow(4.0 / 20, 5), 1, 0.01);
}

TEST_F(SensitivityFile, OrdinaryFormsGiveTheSameCurve) {
  for (const char* text : {
           "0.01 1e-12\n10 1e-15\n",
           "\ufefff,Omega\r\n0.01,1e-12\r\n10,1e-15",
           "# f\n\n-2\t-12\t7\n1\t-15\t7\n",
           "Title\n\"10\";\"1e-15\"\n0.01;1e−12\n",
           ",freq,omega\n0,0.01,1e-12\n1,10,1e-15\n",
           "omega_h2,frequency_hz\n1e-12,0.01\n1e-15,10\n",
           "sensitivity,frequency\n1e-12,0.01\n1e-15,10\n",
           "# high frequency\n0.01 1e-12\n10 1e-15\n",
           "# Omega vs frequency\n0.01 1e-12 7\n10 1e-15 7\n",
           "# converted from the strain noise of our design\n0.01 1e-12\n10 1e-15\n",
           "frequency_hz;omega_h2\n1,0e-2;1,0e-12\n10;1,0e-15\n",
           "0,01 1e-12\n10 1e-15\n",
           // Columns
           "# f[Hz]  h_c  S_eff  Omega_h2\n0.01 1e-20 1e-40 1e-12\n10 1e-21 1e-41 1e-15\n",
           "# f [Hz] characteristic strain Omega h^2\n0.01 1e-20 1e-12\n10 1e-21 1e-15\n",
           "f,Omega,Omega h²\n0.01,2.2e-12,1e-12\n10.0,2.2e-15,1e-15\n",
           ("# Column 1: Log10 of the frequency f, in units of Hz\n# Column 2: Log10 of h^2\\Omega\n"
            "# Column 3: Log10 of h^2\\Omega in terms of a strain amplitude spectrum\n-2 -12 -20\n1 -15 -21\n"),
           "f Omega_noise Omega_PLS\n0.01 1e-8 1e-12\n10 1e-11 1e-15\n",
           "Frequency,Quantum,Seismic,Total\n0.01,1e-13,1e-14,1e-12\n10,1e-16,1e-17,1e-15\n",
           // Units
           "# x in MHz, y = Omega h^2\n1e-8 1e-12\n1e-5 1e-15\n",
           "f [mHz] Omega h^2\n10 1D-12\n1e4 1×10^-15\n",
           "[MHz],omega_h2\n1e-8,1e-12\n1e-5,1e-15\n",
           "frequency_ghz,omega_h2\n1e-11,1e-12\n1e-8,1e-15\n",
           "FREQUENCY (KILOHERTZ),OMEGA\n1e-5,1e-12\n1e-2,1e-15\n",
           "$\\nu/\\mu\\mathrm{Hz}$,$h^2\\Omega_{\\rm GW}$\n1e4,1e-12\n1e7,1e-15\n",
           "frequency,omega\nkHz,\n1e-5,1e-12\n1e-2,1e-15\n",
           "# frequencies are in kHz\n1e-5,1e-12\n1e-2,1e-15\n",
           "# a line at f [kHz] = 120 was masked\nfrequency,omega_h2\n0.01,1e-12\n10,1e-15\n",
           "# the source gives f in GHz\nfrequency_hz,omega_h2\n0.01,1e-12\n10,1e-15\n",
           "# GHz cavity\n0.01 1e-12\n10 1e-15\n",
           "# MHz cavity, Omega\n0.01 1e-12\n10 1e-15\n",
           "# frequency from 10 mHz, Omega\n0.01 1e-12\n10 1e-15\n",
           "# kHz Omega\n1e-5 1e-12\n1e-2 1e-15\n",
           "fGHz,Omega\n1e-11,1e-12\n1e-8,1e-15\n",
           "frequency today in muHz;Omega\n10000,0;1.0e-12\n1e7;1e-15\n",
           // Logarithms
           "log10_kHz,log10_omega\n-5,-12\n-2,-15\n",
           "frequency_hz,log10_omega_h2\n0.01,-12\n10,-15\n",
           "log10_frequency,omega_h2\n-2,1e-12\n1,1e-15\n",
           "# log10 f [mHz] log10 Omega h^2\n1 -12\n4 -15\n",
           "f (log-spaced),Omega\n0.01,1e-12\n10,1e-15\n",
           "ln(f),lg(Omega)\n-4.605170185988091,-12\n2.302585092994046,-15\n",
           "ln_f,omega\n-4.605170185988091,-27.631021115928547\n2.302585092994046,-34.538776394910684\n",
           "# f [mHz]  h^2 Omega (both log10)\n1 -12\n4 -15\n",
           // Edges, walls and outlines
           "0 inf\n0.001 0\n0.01 1e-12\n10 1e-15\n20 NaN\n30,\ninf inf\n",
           "0.01 1\n0.01 1e-12\n10 1e-15\n10 inf\n",
           "0.01 1\n0.01 1e-12\n10 1e-15\n10 1\n0.01 1\n",
           "10 1\n0.01 1\n0.01 1e-12\n10 1e-15\n",
           "0.01 1e-12\n1 1e-14\n10 1e-15\n2 1e-3\n0.1 1e-2\n0.01 1e-12\n",
           "1 1e-14\n0.01 1e-12\n10 1e-15\n0.01 1e-12\n",
       }) {
    SCOPED_TRACE(text);
    Sensitivity found;
    EXPECT_NO_THROW(found = read(text));
    EXPECT_FALSE(found.detector);
    for (const double nu : {0.01, 0.1, 3.0, 10.0}) EXPECT_NEAR(found.curve.at(nu).value * nu / 1e-14, 1, 1e-12) << nu;
    EXPECT_TRUE(std::isnan(found.curve.at(11).value));
  }
}

TEST_F(SensitivityFile, AWallInsideIsAStepAndInfinityAGap) {
  const LogCurve curve = read("1 1e-10\n2 1e-10\n2 1e-12\n3 1e-12\n4 inf\n5 1e-11\n6 1e-11\n").curve;
  EXPECT_NEAR(curve.at(1.999).value, 1e-10, 1e-20);
  EXPECT_NEAR(curve.at(2).value, 1e-12, 1e-20);
  EXPECT_TRUE(std::isnan(curve.at(3.5).value));
  EXPECT_NEAR(curve.at(5.5).value, 1e-11, 1e-20);
}

TEST_F(SensitivityFile, WhatIsUnclearIsRefused) {
  for (const char* row : {"0,5;1e-12", "0,5 1,5e-12", "0,5,1,5e-12", "0.5 NaN", "0.5", "0.5 0", "0.5 -1e-12",
                          "NaN 1e-12", "#N/A,1e-12", "0.5 1e-12x"}) {
    expect_refusal(fmt::format("0.01 1e-12\n{}\n10 1e-15\n", row), "curve.txt:2: ");
  }

  expect_refusal("frequency_mhz,omega\n1,1e-12\n2,1e-12\n", "mHz or MHz");
  expect_refusal("f [eV],omega\n1,1e-12\n2,1e-12\n", "unit of 'f [eV]'");
  expect_refusal("k [1/Mpc],omega\n1,1e-12\n2,1e-12\n", "unit of");
  expect_refusal("f,ASD (1e-24/sqrt(Hz))\n1,3\n2,4\n", "power of ten");
  expect_refusal("f,Omega_GW [10^-18]\n1,3\n2,4\n", "power of ten");
  expect_refusal("f/(100 Hz),omega\n1,1e-12\n2,1e-12\n", "unit of");
  expect_refusal("log10_f,omega\n100,1e-12\n200,1e-12\n", "logarithm");
  expect_refusal("f,omega\n1,1e-12\n", "two rows");
  expect_refusal("f,strain\n1,1e-22\n2,1e-22\n", "--quantity");
  expect_refusal("# The strain of our design\n1,1e-22\n2,1e-22\n", "--quantity");
  expect_refusal("1,1e-22\n2,1e-22\n", "--quantity", "ET_strain.dat");
}

TEST_F(SensitivityFile, EachKindOfStrainGivesTheSignalToNoiseOfItsIntegral) {
  // White noise S from 10 to 1000 Hz: SNR^2 = T (Omega h^2 3 H^2 / 2 pi^2 S)^2 / (5 nu_low^5).
  const double expected = 1e-10 * 3 * square(3.2407793e-18) / (2 * pi * pi * 1e-48) * std::sqrt(3.15576e7 / 5e5);
  const std::string asd = "10 1e-24\n1000 1e-24\n";
  const std::string psd = "10 1e-48\n1000 1e-48\n";
  const std::string hc = "10 3.16228e-24\n1000 3.16228e-23\n";
  for (const auto& [text, name] : std::vector<std::pair<std::string, std::string>>{
           {asd, "detector_asd.txt"},
           {asd, "aLIGODesignASD.txt"},
           {"f strain\n" + asd, "asd2.txt"},
           {"# frequency [Hz]   strain noise [1/sqrt(Hz)]\n" + asd, "a.txt"},
           {"# frequency [Hz] strain noise [Hz^-1/2]\n" + asd, "a.txt"},
           {"# The amplitude spectral density of our design\n" + asd, "a.txt"},
           {"f,sqrt(S_n)\n" + asd, "from_psd.txt"},
           {"log10(f) log10(ASD)\n1 -24\n3 -24\n", "a.txt"},
           {"f,h_n(f) [1/sqrt(Hz)]\n" + asd, "a.txt"},
           {"freq quantum_asd total_asd\n10 1e-25 1e-24\n1000 1e-25 1e-24\n", "a.txt"},
           {psd, "o5.psd"},
           {"f S_n(f)\n" + psd, "a.txt"},
           {"Frequency (Hz),Noise (1/Hz)\n" + psd, "a.txt"},
           {"f h_c\n" + hc, "a.txt"},
           {"f,sqrt(f S_n)\n" + hc, "a.txt"},
           {hc, "characteristic_strain.txt"}}) {
    SCOPED_TRACE(name + ": " + text);
    EXPECT_NO_THROW(EXPECT_NEAR(flat_snr(read(text, name)) / expected, 1, 1e-3));
  }
  EXPECT_NEAR(flat_snr(read(psd, "a.txt", Quantity::psd)) / expected, 1, 1e-3);
  write("asd.txt", asd);
  const auto both = choose_sensitivities({"asd.txt", "lisa", "./asd.txt"}, {.counts = {2}, .years = {2, 8}});
  EXPECT_NEAR(flat_snr(both[0]) / expected, 2, 2e-3);
  EXPECT_NEAR(flat_snr(both[2]) / expected, 4, 4e-3);
  EXPECT_EQ(both[0].key + " " + both[2].key, "asd asd_2");
}

TEST_F(SensitivityFile, AGuessComesWithAWarning) {
  const Sensitivity logarithms = read("f,log10_omega_h2\n5,-16\n7,-14\n");
  EXPECT_NEAR(logarithms.curve.at(1e6).value, 1e-15, 1e-25);
  EXPECT_THAT(logarithms.warnings, testing::ElementsAre(HasSubstr("taken as logarithms too")));
  EXPECT_THAT(read("f quantum_asd thermal_asd\n10 1e-24 1e-23\n20 1e-24 1e-23\n").warnings,
              testing::ElementsAre(HasSubstr("1 other column could be meant")));
  EXPECT_THAT(read("10 1e-24 1e-23 1e-22\n20 1e-24 1e-23 1e-22\n", "asd.txt").warnings,
              testing::ElementsAre(HasSubstr("2 other columns could be meant")));
  EXPECT_THAT(read("1e-9 1e-15\n1e-8 1e-14\n", "pta_hc.txt").warnings,
              testing::Contains(HasSubstr("looks like strain")));
}

TEST_F(SensitivityFile, APlainFileIsOmegaWithAWarningIfItLooksLikeStrain) {
  EXPECT_THAT(read("10 1e-24\n1000 1e-24\n").warnings, testing::Contains(HasSubstr("looks like strain")));
  EXPECT_THAT(read("10 1e-24\n1000 1e-24\n", "a.txt", Quantity::omega_h2).warnings, testing::IsEmpty());
  const Sensitivity plain = read("10 1e-12\n1000 1e-12\n", "constraints.txt");
  EXPECT_FALSE(plain.detector);
  EXPECT_THAT(plain.warnings, testing::ElementsAre(HasSubstr("does not say what it holds")));
  EXPECT_NEAR(read("10 1e-12\n1000 1e-12\n", "a.txt", Quantity::omega).curve.at(20).value, 0.4537e-12, 1e-16);
  EXPECT_THROW(choose_sensitivities({"a.txt"}, {.years = {4}}), InputError);
  EXPECT_THROW(choose_sensitivities({"lisa"}, {.counts = {2}}), InputError);
}

}  // namespace
}  // namespace gwscan::test
