using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Ikg.Storage;

/// <summary>A file's kind and owner, and the other calls of the C library that .NET does not offer.</summary>
internal readonly record struct UnixFile(int Mode, int User, int Group)
{
    private const int KindMask = 0xF000, RegularKind = 0x8000;
    private const int CurrentFolder = -100, KindAndOwner = 0x1B, Unchanged = -1;

    /// <summary>False for a pipe, socket or device.</summary>
    public bool IsRegular => (Mode & KindMask) == RegularKind;

    /// <summary>Null if there is no such file, or the system is neither Linux nor macOS.</summary>
    public static UnixFile? At(string path)
    {
        byte[] status = new byte[256];
        try
        {
            // Unlike stat's, statx's layout is the same on every processor.
            if (OperatingSystem.IsLinux())
            {
                return Statx(CurrentFolder, Text(path), 0, KindAndOwner, status) == 0 ? Read(mode: 28, user: 20) : null;
            }

            if (OperatingSystem.IsMacOS())
            {
                bool isIntel = RuntimeInformation.ProcessArchitecture == Architecture.X64;
                return (isIntel ? IntelStat(Text(path), status) : Stat(Text(path), status)) == 0 ? Read(mode: 4, user: 16) : null;
            }
        }
        catch (EntryPointNotFoundException)
        {
            // musl has statx only since 1.2.5.
        }

        return null;

        UnixFile Read(int mode, int user) =>
            new(BitConverter.ToUInt16(status, mode), BitConverter.ToInt32(status, user), BitConverter.ToInt32(status, user + 4));
    }

    /// <summary>Makes a rename survive a power cut. Some file systems cannot, which is no reason to fail.</summary>
    public static void SyncFolder(string path)
    {
        if (OpenFolder(Text(path)) is not 0 and nint folder)
        {
            _ = Sync(DescriptorOf(folder));
            _ = CloseFolder(folder);
        }
    }

    /// <summary>Gives another file this one's owner and group, as far as the process is allowed to.</summary>
    public void CopyOwnerTo(SafeFileHandle file)
    {
        int descriptor = (int)file.DangerousGetHandle();
        if (ChangeOwner(descriptor, User, Group) != 0)
        {
            _ = ChangeOwner(descriptor, Unchanged, Group);
        }
    }

    private static byte[] Text(string path) => Encoding.UTF8.GetBytes(path + '\0');

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, byte[] path, int flags, int mask, [Out] byte[] status);

    [DllImport("libc", EntryPoint = "stat")]
    private static extern int Stat(byte[] path, [Out] byte[] status);

    [DllImport("libc", EntryPoint = "stat$INODE64")]
    private static extern int IntelStat(byte[] path, [Out] byte[] status);

    [DllImport("libc", EntryPoint = "fchown")]
    private static extern int ChangeOwner(int descriptor, int user, int group);

    [DllImport("libc", EntryPoint = "opendir")]
    private static extern nint OpenFolder(byte[] path);

    [DllImport("libc", EntryPoint = "dirfd")]
    private static extern int DescriptorOf(nint folder);

    [DllImport("libc", EntryPoint = "fsync")]
    private static extern int Sync(int descriptor);

    [DllImport("libc", EntryPoint = "closedir")]
    private static extern int CloseFolder(nint folder);
}
