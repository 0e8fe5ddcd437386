using Ikg.CommandLine;
using Microsoft.Extensions.DependencyInjection;

return await IkgCommandLine.RunAsync(args, services => services.AddHostPlugins().AddScoped<Simulator>());
