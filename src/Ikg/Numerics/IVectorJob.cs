using System.Runtime.CompilerServices;
using Ikg.Vectors;

namespace Ikg.Numerics;

/// <summary>A loop that is written once for every vector width.</summary>
internal interface IVectorJob
{
    void Run<T>()
        where T : struct, IDoubleVector<T>;

    /// <summary>Runs the job on the widest vectors that the processor runs well.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void Dispatch<TJob>(scoped ref TJob job)
        where TJob : IVectorJob, allows ref struct
    {
        switch (VectorWidth.Bits)
        {
            case 512:
                job.Run<Double512>();
                break;
            case 256:
                job.Run<Double256>();
                break;
            default:
                job.Run<Double128>();
                break;
        }
    }
}
