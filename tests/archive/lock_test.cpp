#include "archive/lock.hpp"

#include "archive/pace.hpp"
#include "gwscan/core/error.hpp"
#include "support/workspace.hpp"

namespace gwscan::test {
namespace {

using Lock = Workspace;

TEST_F(Lock, AFileThatCannotBeReadForAWhileIsNotLost) {
  const ArchiveLock lock(std::filesystem::absolute("scan.h5"));
  const std::string claim = read_file("scan.h5.lock");
  write("scan.h5.lock", "");
  const auto before = std::filesystem::last_write_time("scan.h5.lock");
  await([&] { return std::filesystem::last_write_time("scan.h5.lock") != before; }, "a heartbeat");
  write("scan.h5.lock", claim);
  EXPECT_NO_THROW(lock.require_ours());
  std::filesystem::remove("scan.h5.lock");
  EXPECT_THROW(lock.require_ours(), RunError);
}

TEST_F(Lock, AJobThatHasLostItDoesNotNameItselfAsTheTaker) {
  const ArchiveLock lock(std::filesystem::absolute("scan.h5"));
  std::filesystem::rename("scan.h5.lock", "remembered");
  await(
      [&] {
        try {
          lock.require_not_lost();
          return false;
        } catch (const RunError&) {
          return true;
        }
      },
      "a heartbeat");
  std::filesystem::rename("remembered", "scan.h5.lock");  // As a stale cache shows it.
  EXPECT_THAT([&] { lock.require_ours(); }, testing::ThrowsMessage<RunError>(HasSubstr("another job took it")));
}

TEST_F(Lock, ThePaceCountsOnlyTheTasksAndTheTimeOfItsOwnJob) {
  begin_pace("scan.h5", "token", 100);
  Claim writer{.token = "token", .beat = std::filesystem::last_write_time("scan.h5.pace") + std::chrono::seconds(20)};
  const Pace pace = read_pace("scan.h5", writer, 150, 400).value_or(Pace{});
  EXPECT_DOUBLE_EQ(pace.tasks_per_second, 2.5);
  EXPECT_DOUBLE_EQ(pace.seconds_left, 100);
  EXPECT_FALSE(read_pace("scan.h5", writer, 100, 400));
  writer.token = "another";
  EXPECT_FALSE(read_pace("scan.h5", writer, 150, 400));
}

}  // namespace
}  // namespace gwscan::test
