namespace Ikg.Storage;

/// <summary>A store that can keep the latest fit. That only saves time, so failing to keep one is no error.</summary>
internal interface IFitKeeper
{
    /// <summary>Empty if there is none.</summary>
    byte[] ReadFit();

    void TryKeepFit(byte[] fit);
}
