namespace Ikg.Sampling;

/// <summary>At most one object of each type, made when it is first asked for.</summary>
internal sealed class StateBag
{
    private readonly Dictionary<Type, object> _states = [];

    public T Get<T>(Func<T> create)
        where T : class => (T)(_states.TryGetValue(typeof(T), out object? state) ? state : _states[typeof(T)] = create());
}
