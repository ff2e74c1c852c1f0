/** A programme small enough to work out by hand: markers m1 and m2 on one chromosome, and the target m1. */
export const FILES = {
  'map.csv': 'marker,chromosome,recombination_to_next\nm1,1,0.1\nm2,1,\n',
  'targets.csv': 'marker,source\nm1,Donor\n',
  'BC1.csv': 'id,m1,m2\nElite,A/A,C/C\nDonor,G/G,T/T\nP1,A/G,C/C\nP2,A/G,C/T\nP3,A/A,C/T\n',
  'pedigree.csv': 'id,parent1,parent2\nF1,Elite,Donor\nP1,F1,Elite\nP2,F1,Elite\nP3,F1,Elite\n',
};

export const offered = (name, text = FILES[name], more = {}) => ({ name, bytes: Buffer.from(text), ...more });

export async function importFiles(service, files, choices = {}) {
  const preview = await service.call('imports.preview', { files });
  if (preview.previewId === null) throw new Error(preview.problem ?? preview.files.map(({ error }) => error).join());
  return service.call('imports.commit', { previewId: preview.previewId, ...choices });
}

/** Makes a project of the files above, with Elite as the recipient and no wrong calls. */
export async function smallProject(service) {
  const summary = await service.call('project.create', { name: 'Trial' });
  await importFiles(
    service,
    Object.keys(FILES).map((name) => offered(name)),
  );
  await service.call('goal.set', { ...(await service.call('goal.get')), recipient: 'Elite' });
  await service.call('project.setSettings', { errorRate: 0, ranking: { method: 'pcv' } });
  return summary;
}
