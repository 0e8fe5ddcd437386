// Learns how many agents to put on a shift for each rate of calls, and saves the answer as a rule.
//     dotnet run -- --study staffing.ikg --rule staffing.json --budget 200
// Stop it at any time: the same command carries on where it was.
using Staffing;

HostApplicationBuilder builder = Host.CreateApplicationBuilder(args);
builder.Services.AddIkg().AddWorkerPlugins();
builder.Services.AddSingleton<IQueueSimulator, QueueSimulator>();
builder.Services.AddHostedService<StudyService>();
await builder.Build().RunAsync();
